#include "sheets/spellings.h"

#include <algorithm>
#include <tuple>

namespace popmatch::detail {

Id Spellings::intern(std::string_view text, Position position) {
  const Id id = texts_.intern(text);
  if (id == uses_.size()) {
    uses_.push_back({keys_.intern(name_key(text)), 0});
    positions_.resize(keys_.size(), position);
  }
  ++uses_[id].count;
  return uses_[id].name;
}

void Spellings::reserve(std::size_t count) {
  texts_.reserve(count);
  keys_.reserve(count);
}

Names Spellings::spellings() const {
  // Among equally common spellings mixed case wins, and never the order of the rows.
  const auto merit = [&](Id text) {
    const std::string_view name = texts_[text];
    const auto has = [&](char first, char last) {
      return std::any_of(name.begin(), name.end(), [&](char c) { return c >= first && c <= last; });
    };
    return std::tuple(uses_[text].count, has('A', 'Z') && has('a', 'z'));
  };
  Array<Id> best(keys_.size(), kNone);
  for (Id text : below(texts_.size())) {
    Id& chosen = best[uses_[text].name];
    if (chosen == kNone || merit(text) > merit(chosen) ||
        (merit(text) == merit(chosen) && texts_[text] < texts_[chosen])) {
      chosen = text;
    }
  }
  Names names;
  for (Id text : best) names.push_back(tidy_name(texts_[text]));
  return names;
}

}  // namespace popmatch::detail
