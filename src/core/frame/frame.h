// Problem: which closable jobs to open, and where to put the blocs, so as to place as many as possible and
// then to get the best ranks. It is NP-hard.
// Method: one integer program, with one objective after another. Flows that ignore those constraints bound
// the size and the worst rank. The bounds are usually met, and then the first program is the only one.
// Invariant: each objective's value stays as a cap for those that follow.
// Cost: as much work as the budget allows.
#pragma once

#include "flow/objectives.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

struct FrameGoal {
  bool place_all = false;
  /// Whether to find the least worst rank that costs no place, and to stay within it.
  bool least_worst_rank = false;
  Profile profile = Profile::kLeastTotal;
  /// The count of steps at which it gives up.
  std::uint64_t budget = 0;
};

struct Framing {
  Status status = Status::kUndecided;
  /// A matching with the best frame found.
  Pairs pairs{};
  Id rank_limit = kNone;
  bool is_proved = true;
};

/// Free choices follow the ids. The lists' network must have a circulation.
Framing find_frame(const Lists& lists, const FrameGoal& goal, Work& work);

}  // namespace popmatch::detail
