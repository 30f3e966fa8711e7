// Problem: a largest popular matching of strict lists; and the pairs that lie in some popular matching.
// Invariant: a stable matching of the two-round graph has the witness 1 for those placed in the first
// round, and -1 for those placed in the second.
// Cost: linear.
// Source: Kavitha, A Size-Popularity Tradeoff in the Stable Marriage Problem; Cseh and Kavitha.
#pragma once

#include <optional>

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Witnessed {
  Placement placement;
  Witness witness;
};

/// The agents' best stable matching of the two-round graph.
Witnessed largest_popular(const Lists& lists, Work& work);

// With one seat a job, a pair is in some popular matching exactly when it is in a stable matching of the
// plain or of the two-round graph (Cseh and Kavitha).

/// A popular matching with this pair: a largest popular matching, if one has the pair.
std::optional<Witnessed> popular_with_pair(const Lists& lists, PairId pair, Work& work);

struct PairSets {
  Bits stable;
  Bits popular;
};

PairSets stable_and_popular_pairs(const Lists& lists, Work& work);

}  // namespace popmatch::detail
