// Problem: send as much as possible from the nodes with a surplus to those with a shortage.
// Method: push-relabel, first in first out, with labels that are made exact from time to time.
// Invariant: a node's label is no more than the number of ways from it to a shortage.
// Cost: close to linear on our markets, and cubic in the nodes at worst.
// Source: Goldberg and Tarjan.
#pragma once

#include <cstdint>

#include "base/array.h"
#include "base/work.h"

namespace popmatch::detail {

class PushRelabel {
 public:
  /// One direction of an arc.
  struct Way {
    Id head;
    Id room;
    /// Its room and that of the other direction together.
    Id span;
    Id opposite;
  };

  /// `surplus` is what enters each node, less what leaves it.
  PushRelabel(Array<std::int64_t>& surplus, Work& work)
      : first_way(surplus.size() + 1), surplus_(surplus), work_(work) {}

  /// The caller fills these in before each run. The ways are sorted by the node that they leave.
  Array<Id> first_way;
  Array<Way> ways;

  void run();
  /// The nodes from which a shortage could still be reached.
  Bits starved();

 private:
  [[nodiscard]] Range ways_of(Id node) const { return {first_way[node], first_way[node + 1]}; }
  void prefetch_ways(std::size_t next) const;
  std::uint64_t label_from_shortages();
  std::uint64_t discharge(Id node);

  Array<std::int64_t>& surplus_;
  Work& work_;
  /// `kNone` if there is no path to a shortage.
  Array<Id> label_;
  /// For each node, the way that it tries next.
  Array<Id> cursor_;
  Array<Id> queue_;
};

}  // namespace popmatch::detail
