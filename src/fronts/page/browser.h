// What the page's worker provides. page/src/imports.js links these to it.
#pragma once

#include <cstdint>

namespace popmatch::page {

extern "C" {

/// The share of the allowed work that is spent.
void popmatch_show_progress(double spent);
/// Runs HiGHS on the program in `json`, and returns a `SolverStatus`. It stores the best point in `values`,
/// and for a linear program the rows' prices after it.
int popmatch_run_solver(const char* json, double* values, double* bound, double* iterations);
}

enum SolverStatus : int { kHasPoint = 1, kIsOptimal = 2, kIsInfeasible = 4 };

}  // namespace popmatch::page
