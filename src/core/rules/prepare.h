// What comes before any rule: whether the constraints can be met, the rank limit, and the frame.
#pragma once

#include <optional>

#include "rules/run.h"

namespace popmatch::detail {

/// Makes the problem that the rule is to solve, and returns true. Otherwise the result says why no rule can,
/// and the problem is the one that its reason is about.
bool prepare_problem(Run& run, std::optional<Problem>& problem);

}  // namespace popmatch::detail
