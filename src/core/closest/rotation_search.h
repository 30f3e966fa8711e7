// Problem: a largest popular matching of small agent margin, among the stable matchings of the two-round
// graph. Method: stop at points along seeded walks through the rotations. From each, descend: the matching
// gives prices, and a minimum cut gives the best set of rotations under those prices. Invariant: a step of a
// descent never raises the margin. Cost: as much work as the plan allows. Source: ours.
#pragma once

#include "closest/contender.h"

namespace popmatch::detail {

struct SearchPlan {
  std::uint64_t seed = 0;
  /// It ends at this count of steps, at a matching with this margin, or after so many vain attempts.
  std::uint64_t limit = 0;
  Id bound = 0;
  std::uint64_t patience = 0;
};

/// Never worse than the agents' best largest popular matching, however little work is allowed.
Contender search_largest_popular(const Lists& lists, const SearchPlan& plan, Work& work);

}  // namespace popmatch::detail
