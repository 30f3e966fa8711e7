// The solvers that need no search: each runs one exact algorithm, and fills in the result.
#pragma once

#include "popular/fully_popular.h"
#include "rules/run.h"

namespace popmatch::detail {

void propose_stable(Run& run);
void propose_stable_with_pools(Run& run);
void propose_stable_with_places(Run& run);
void propose_largest_popular(Run& run);
void propose_popular_with_places(Run& run);
void propose_fully_popular(Run& run);
void match_agent_popular(Run& run);

// The searches begin with these steps.

Decision decide_fully_popular(Run& run);
Decision decide_agent_popular(Run& run);
/// Adds the proof that a fully popular matching of strict lists is a largest one, if there is one to be had.
void certify_size(Run& run, const Decision& decision);
void deliver(Run& run, Witnessed found);
void deliver(Run& run, Decision decision);

}  // namespace popmatch::detail
