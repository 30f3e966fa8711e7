#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

/// Lets each agent in turn move to the best job that it can get without harming anyone, with ties and
/// seats. The result is Pareto-optimal, no smaller, and of no larger agent margin.
void make_pareto_optimal(const Lists& lists, Placement& placement, Work& work);

}  // namespace popmatch::detail
