#pragma once

#include "rules/run.h"

namespace popmatch::detail {

/// Fills in the run's result, for a request that needs stages. If it `advises`, it also says what the quotas
/// cost.
void solve_by_stages(Run& run, bool advises);

}  // namespace popmatch::detail
