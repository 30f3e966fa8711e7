// Problem: a stable matching of small agent margin in the graph of several rounds.
// Method: each such matching is a closed set of rotations (stable/rotation_order.h). Stop at points along
// random walks through the rotations, and descend from each: the matching gives prices, and a minimum cut
// gives the best set of rotations under those prices.
// Invariant: a descent never raises the margin.
// Cost: as many steps as the budget allows.
// Source: ours.
#pragma once

#include "closest/search.h"

namespace popmatch::detail {

/// Never worse than the agents' best such matching, however little work is allowed. Ties go by the order in
/// which they stand.
AssessedMatching search_rotations(const Lists& lists, Id rounds, const SearchOptions& options, Work& work);

}  // namespace popmatch::detail
