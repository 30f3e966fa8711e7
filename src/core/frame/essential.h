// Problem: a few constraints that no matching meets together, where no flow can say which.
// Method: lift halves of them, then quarters and so on, and keep a change while the rest is still infeasible.
// Cost: an integer program for each try, as far as the work allows.
// Source: the deletion filter of Chinneck and Dravnieks.
#pragma once

#include <vector>

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The lists must have no matching. Seats, and agents who must be placed, are taken as given.
std::vector<BoundId> essential_bounds(Lists lists, Work& work, std::uint64_t budget);

}  // namespace popmatch::detail
