// What must hold of every request that is solved in stages, against the exhaustive oracle.
#pragma once

#include "support/exhaustion.h"

namespace popmatch::test {

/// Solves it, and holds the answer, its stages, its saved form and its filled seats against the oracle.
Result expect_best_in_stages(const Sample& sample, const SolveOptions& options);

}  // namespace popmatch::test
