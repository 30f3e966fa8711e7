// Problem: a fair point to start from, so that a search that is stopped early still has an answer to give.
// Method: open every job that may be opened, and raise the variables in the order of their costs wherever there
// is room. While some open jobs fall short of a minimum, keep the worse half of them closed and begin again.
// Cost: a pass over the model for each round, and the rounds are few.
#pragma once

#include "stages/goal.h"

namespace popmatch::detail {

/// `start` must lie in the domain, and so does the result. No cost may be negative.
Point greedy_point(const Model& model, const Domain& domain, const Point& start, const Array<int>& costs);

}  // namespace popmatch::detail
