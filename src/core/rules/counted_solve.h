#pragma once

#include "base/work.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// `solve`, which also tells how many steps the solver took. For tests and benchmarks.
Result counted_solve(const Market& market, const SolveOptions& options, std::uint64_t& steps);

}  // namespace popmatch::detail
