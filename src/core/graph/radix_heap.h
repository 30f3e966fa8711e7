// A priority queue for Dijkstra's algorithm, in which no key is below the last one taken (Ahuja, Mehlhorn,
// Orlin and Tarjan). Bucket b holds the keys whose highest bit that differs from that last one is bit b.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "base/array.h"

namespace popmatch::detail {

class RadixHeap {
 public:
  void push(std::uint64_t key, Id item) {
    if (key == least_) {
      front_.push_back(item);
    } else {
      buckets_[std::bit_width(key ^ least_) - 1].push_back({.key = key, .item = item});
    }
  }

  /// Takes all items of the least key into `items`, and returns that key. They are none if the heap is empty.
  std::uint64_t take_least(Array<Id>& items) {
    for (Array<Entry>& bucket : buckets_) {
      if (!front_.empty()) break;
      if (bucket.empty()) continue;
      least_ =
          std::min_element(bucket.begin(), bucket.end(), [](Entry a, Entry b) { return a.key < b.key; })->key;
      for (Entry entry : bucket) push(entry.key, entry.item);
      bucket.clear();
    }
    items.clear();
    items.swap(front_);
    return least_;
  }

 private:
  struct Entry {
    std::uint64_t key;
    Id item;
  };

  std::uint64_t least_ = 0;
  Array<Id> front_;
  std::array<Array<Entry>, 64> buckets_;
};

}  // namespace popmatch::detail
