// Popular matchings of strict lists, from the plain and the two-round graph, in linear time.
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
std::optional<Witnessed> popular_with_pair(const Lists& lists, Id pair, Work& work);

struct PairSets {
  Bits stable;
  Bits popular;
};

PairSets stable_and_popular_pairs(const Lists& lists, Work& work);

}  // namespace popmatch::detail
