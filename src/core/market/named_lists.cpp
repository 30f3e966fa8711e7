#include "market/named_lists.h"

namespace popmatch::detail {

void NameBatch::flush() {
  const std::size_t first = ids_.size();
  check_pair_count(first + count_);
  ids_.resize(first + count_);
  Id* ids = ids_.data() + first;
  names_.table.intern_all({waiting_.data(), count_}, ids);
  for (Id at : below(count_)) {
    if (ids[at] == names_.positions.size()) names_.positions.push_back(positions_[at]);
    ids[at] |= marks_[at];
  }
  count_ = 0;
}

Id NameFinder::find(std::string_view name) {
  const Id exact = known_.find(name);
  if (exact != kNone || !key_of_) return exact;
  for (; keyed_ < known_.size(); ++keyed_) {
    const Id key = keys_.intern(key_of_(known_[keyed_]));
    if (key == id_of_key_.size()) {
      id_of_key_.push_back(keyed_);
    } else {
      id_of_key_[key] = kNone;
    }
  }
  const Id key = keys_.find(key_of_(name));
  return key == kNone ? kNone : id_of_key_[key];
}

Message located(const Locator& locate, Position position, const Message& message) {
  return locate ? concat(locate(position), ": ", message) : message;
}

}  // namespace popmatch::detail
