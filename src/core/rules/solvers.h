// The one place that picks a solver, from the rule and from what the problem is like.
#pragma once

#include "rules/run.h"

namespace popmatch::detail {

/// Solves the run's problem by its rule, and fills in its result.
void run_solver(Run& run);

}  // namespace popmatch::detail
