// Problem: the fewest seats to add, at jobs and in pools, so that as many are placed as seats can place.
// Method: every limit gets an overflow arc. A flow makes the size largest, the overflow least, and then the
// ranks.
#pragma once

#include <optional>

#include "market/parts.h"
#include "market/problem.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// Nothing if no seat would help. `ordered` is the problem in lottery order, which has `settled` pairs
/// besides. `size` is what is placed now. A job with no seats stays closed.
std::optional<MoreSeats> find_more_seats(const MarketData& market, const Part& ordered, Id settled, Id size);

}  // namespace popmatch::detail
