// Problem: a stable matching, and a largest popular one, where agents take several places. Ties go by the
// order in which they stand.
// Invariant: that of stable/proposals.h. In two rounds, a pair's witness is 1 if it is held in the first, and
// -1 if in the second.
// Cost: linear.
// Source: Brandl and Kavitha, Two Problems in Max-Size Popular Matchings.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

Pairs stable_with_places(const Lists& lists, bool agents_propose, Work& work);

struct Promoted {
  Pairs pairs;
  /// The pairs that are held in the second round.
  Bits late;
};

Promoted popular_with_places(const Lists& lists, Work& work);

}  // namespace popmatch::detail
