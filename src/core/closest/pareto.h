// Problem: a Pareto-optimal matching that is no worse for anybody than a given one.
// Invariant: no move harms anyone, so an agent who has had its turn can never gain again.
// Cost: a search for each agent. One that fails closes off its jobs for later ones.
// Source: serial dictatorship, with augmenting paths for the ties.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

/// Lets each agent in turn move to the best job that it can get without harming anyone, with ties and
/// seats. The result is Pareto-optimal, no smaller, and of no larger agent margin.
void make_pareto_optimal(const Lists& lists, Placement& placement, Work& work);

}  // namespace popmatch::detail
