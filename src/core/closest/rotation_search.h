// Problem: a stable matching of small agent margin in the graph of several rounds. Method: stop at points
// along seeded walks through the rotations. From each, descend: the matching gives prices, and a minimum cut
// gives the best set of rotations under those prices. Invariant: a step of a descent never raises the margin.
// Cost: as much work as the budget allows. Source: ours.
#pragma once

#include "closest/assessment.h"

namespace popmatch::detail {

/// Never worse than the agents' best such matching, however little work is allowed. Ties go by the order in
/// which they stand.
AssessedMatching search_rotations(const Lists& lists, Id rounds, const SearchOptions& options, Work& work);

}  // namespace popmatch::detail
