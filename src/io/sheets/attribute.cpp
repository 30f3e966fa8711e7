#include "sheets/attribute.h"

#include "bytes/unicode.h"

namespace popmatch::detail {

void Attribute::add(std::string_view agent, std::string_view value) {
  agents_.push_back(agent);
  values_.push_back(value);
  keyed_.reset();
}

const Attribute::Keyed& Attribute::keyed() const {
  if (keyed_) return *keyed_;
  Keyed& keyed = keyed_.emplace(Keyed{});
  for (Id at : below(agents_.size())) {
    std::string& own = keyed.value_of[name_key(agents_[at])];
    if (values_[at].empty()) continue;
    own = name_key(values_[at]);
    if (!keyed.spelling_of.contains(own)) keyed.spelling_of.emplace(own, tidy_name(values_[at]));
  }
  return keyed;
}

}  // namespace popmatch::detail
