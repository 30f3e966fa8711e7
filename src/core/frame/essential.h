// Problem: a few constraints that no matching meets together, where no flow can say which.
// Method: lift halves of them, then quarters and so on, and keep a change while the rest is still infeasible.
// Cost: an integer program for each try, as far as the work allows.
// Source: the deletion filter of Chinneck and Dravnieks.
#pragma once

#include <vector>

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Limit {
  enum class Kind { kMinimum, kTeam, kSupervisorMinimum, kSupervisorCapacity, kOpenJobs };
  Kind kind;
  /// Of the job, the team or the supervisor.
  Id id;
};

/// The lists must have no matching. Seats, and agents who must be placed, are taken as given.
std::vector<Limit> essential_limits(Lists lists, Work& work, std::uint64_t limit);

}  // namespace popmatch::detail
