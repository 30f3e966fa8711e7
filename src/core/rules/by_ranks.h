// The solver of the rules that go by the agents' ranks: a sequence of cheapest flows.
#pragma once

#include "rules/run.h"

namespace popmatch::detail {

void solve_by_ranks(Run& run);

}  // namespace popmatch::detail
