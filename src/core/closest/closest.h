// The candidate of least agent margin that can be found, and the largest of those. Candidates are the
// popular matchings of a two-sided market, and all matchings of a one-sided one.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct ClosestPlan {
  std::uint64_t seed = 0;
  std::uint32_t effort = 0;
  /// Only the largest candidates count.
  bool largest_only = false;
  /// The count of steps at which all searching ends.
  std::uint64_t limit = 0;
};

struct Closest {
  Placement placement;
  Id margin = 0;
  /// No candidate has a smaller agent margin.
  Id bound = 0;
};

Id largest_candidate_size(const Lists& lists, Work& work);

/// Works on each independent part by itself. Two-sided lists must be strict. Free choices follow the ids,
/// so callers put the lists in lottery order.
Closest find_closest(const Lists& lists, const ClosestPlan& plan, Work& work);

}  // namespace popmatch::detail
