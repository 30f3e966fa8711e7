// The witness of audit/witness.h, where agents take several places. Each held pair has a value for its place,
// and its seat has the opposite. An empty place or seat has 0. For each pair outside the matching, each place
// of its agent and each seat of its job, the two values must add up to at least the two votes. That proves
// the matching popular, though not every popular matching has such values.
#pragma once

#include "audit/prices.h"
#include "market/lists.h"
#include "popmatch/aims.h"

namespace popmatch::detail {

inline constexpr const char* kWitnessOfPlaces = "witness";

/// The places of the pairs in `late` have the value -1, and the others 1.
PriceStep witness_of_places(const Lists& lists, const Pairs& held, const Bits& late, Id within);

/// Linear time.
bool witness_of_places_holds(const Lists& lists, const Pairs& held, const PriceStep& step, Ties ties);

}  // namespace popmatch::detail
