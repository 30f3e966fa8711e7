#pragma once

#include "base/array.h"

namespace popmatch::detail {

/// Union-find, with path halving.
class JoinedSets {
 public:
  explicit JoinedSets(Id count) : parent_(all_ids(count)) {}

  Id find(Id item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  /// `root` must be what `find` gave.
  void join_into(Id root, Id other) { parent_[root] = find(other); }

 private:
  Array<Id> parent_;
};

}  // namespace popmatch::detail
