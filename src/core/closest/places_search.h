// Problem: a large stable or popular matching with ties used, where agents take several places. It is
// NP-hard.
// Method: as in closest/tie_search.h, but the size and the total rank count, and the margin does not. Guides
// of two kinds take turns. One is a largest matching of least total rank, which also pays for the pairs that
// the proposals have turned down. The other is the best matching so far, with a few pairs changed.
// Cost: as many steps as the budget allows.
// Source: ours.
#pragma once

#include "closest/search.h"

namespace popmatch::detail {

/// The tie-break whose matching was the largest found, and of those the one of least total rank.
Lists best_tie_break(const Lists& lists, bool stable, const SearchOptions& options, Work& work);

}  // namespace popmatch::detail
