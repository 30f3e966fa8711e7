// The solvers that search, within the effort, among the candidates of closest/closest.h.
#pragma once

#include "rules/run.h"

namespace popmatch::detail {

void search_closest(Run& run);

// With ties used, these are NP-hard.
void search_largest_stable(Run& run);
void search_largest_popular(Run& run);
void search_fully_popular(Run& run);

/// With strict lists, the search's first candidate is the answer.
void propose_popular_among_largest(Run& run);

}  // namespace popmatch::detail
