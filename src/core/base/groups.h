#pragma once

#include <span>

#include "base/array.h"

namespace popmatch::detail {

/// Items sorted by a small key, in linear time, keeping their order within each key.
struct Groups {
  Array<Id> start;
  Array<Id> items;

  [[nodiscard]] Id count() const { return size_of(start) - 1; }
  [[nodiscard]] Range range(Id key) const { return {start[key], start[key + 1]}; }
  std::span<const Id> operator[](Id key) const { return {items.data() + start[key], range(key).size()}; }
};

/// `visit(emit)` is called twice, and must call `emit(key, item)` for the same items both times.
template <class Visit>
Groups group(Id key_count, Visit visit) {
  Groups groups{Array<Id>(std::size_t{key_count} + 2), {}};
  visit([&](Id key, Id /*item*/) { ++groups.start[key + 2]; });
  for (Id key : below(key_count)) groups.start[key + 2] += groups.start[key + 1];
  groups.items.resize(groups.start.back());
  visit([&](Id key, Id item) { groups.items[groups.start[key + 1]++] = item; });
  groups.start.pop_back();
  return groups;
}

/// Groups the indices of `keys`, leaving out those whose key is `kNone`.
template <class Keys>
Groups group_by_key(Id key_count, const Keys& keys) {
  return group(key_count, [&](auto emit) {
    for (Id item : below(keys.size())) {
      if (keys[item] != kNone) emit(keys[item], item);
    }
  });
}

}  // namespace popmatch::detail
