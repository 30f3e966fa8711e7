// Where lists are long and tastes differ, the least total rank needs only the top of each list. Solving just
// that spares the copies of the whole market that a flow works on.
#pragma once

#include <optional>

#include "flow/network.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The top of each list, if that may well be enough. It is only tried for one-sided markets with no bounds
/// and one place each.
std::optional<Lists> best_few_pairs(const Lists& lists);

/// Whether prices that prove the size and then the total rank of a matching of `few` also hold for the other
/// pairs of `lists`. The nodes are the agents and then the jobs.
bool prices_hold_beyond(const Lists& few, const Lists& lists, const NodePrices& of_size,
                        const NodePrices& of_total_rank);

}  // namespace popmatch::detail
