#pragma once

#include "base/work.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// `solve`, which also tells how many steps the solver took. For tests and benchmarks.
Result counted_solve(const Market& market, const SolveOptions& options, std::uint64_t& steps);

/// Throws `Error` if the jobs rank nobody; `what` is the thing that needs them to.
void require_two_sides(const Market& market, std::string_view what);

}  // namespace popmatch::detail
