// Problem: a matching of maximum weight, for small whole weights.
// Invariant: the prices cover every bid, matched bids exactly, and all free rows have one price. It falls
// by 1 in each round.
// Cost: one maximum matching for each weight from the largest down to 1.
// Source: Kuhn's Hungarian method.
#pragma once

#include <cstdint>

#include "base/array.h"
#include "base/work.h"

namespace popmatch::detail {

/// A row gains `weight` in any of these bins.
struct Bid {
  Range bins;
  int weight;
};

struct BidGraph {
  Array<Id> start{0};
  Array<Bid> bids;
  Array<Id> room;

  [[nodiscard]] Id row_count() const { return size_of(start) - 1; }
  [[nodiscard]] Range bids_of(Id row) const { return {start[row], start[row + 1]}; }
  void bid(Range bins, int weight) {
    if (weight > 0 && bins.first < bins.last) bids.push_back({bins, weight});
  }
  void end_row() { start.push_back(size_of(bids)); }
};

using Prices = Array<std::uint8_t>;

struct Heaviest {
  Array<Id> bin_of;
  /// The dual solution: a row's and a bin's price add up to at least any bid between them.
  Prices row_price;
  Prices bin_price;
  std::uint64_t weight = 0;
};

Heaviest heaviest_matching(const BidGraph& graph, Work& work);

/// Whether the prices cover every bid and add up to the weight, so that no matching is heavier.
bool prices_prove_weight(const BidGraph& graph, const Heaviest& heaviest);

}  // namespace popmatch::detail
