// Problem: a largest fully popular matching of strict two-sided lists, or the reason that there is none.
// Method: the proposals with only the invalid edges forbidden settle nearly every market. What is left goes
// to Algorithm 1, or with seats to the branching.
// Invariant: no fully popular matching is larger than the upper half that the proposals give.
// Cost: linear with one seat a job.
// Source: Theorem 1 of the paper.
#pragma once

#include <functional>
#include <optional>

#include "market/parts.h"
#include "popmatch/solve.h"
#include "popular/agent_popular.h"
#include "popular/largest_popular.h"

namespace popmatch::detail {

struct Decision {
  Status status = Status::kUndecided;
  /// With `kUndecided`, one that may not be largest.
  std::optional<Witnessed> found{};
  std::optional<Reason> reason{};
  /// Whether the proposals alone show that no fully popular matching is larger.
  bool is_upper_half = false;
};

/// Decides without a search where it can: always for one seat a job, and nearly always with more.
/// Its answers do not depend on the order of the lists. It gives no reason.
Decision decide_by_proposals(const Lists& lists, Work& work);

/// The whole decision. The reason and any search come from `ordered()`, the same lists in lottery order,
/// which is only asked for when needed. A search ends when the work reaches `budget`.
Decision fully_popular(const Lists& lists, const std::function<const Part&()>& ordered, Work& work,
                       std::uint64_t budget);

/// A crowded set found in a reordered copy of the whole market, in the ids of the original.
Reason crowded_reason(const Part& part, const Crowded& crowded);

}  // namespace popmatch::detail
