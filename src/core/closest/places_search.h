// Problem: a large stable or popular matching with ties used, where agents take several places. It is
// NP-hard. Method: as in closest/tie_search.h, but the guide is a largest matching of least total rank, and
// pays only for what the proposals have turned down. Every other guide is the best matching so far, with a
// few pairs changed. Cost: as much work as the budget allows. Source: ours.
#pragma once

#include "closest/assessment.h"

namespace popmatch::detail {

/// The tie-break whose matching was the largest found, and of those the one of least total rank.
Lists best_tie_break(const Lists& lists, bool stable, const SearchOptions& options, Work& work);

}  // namespace popmatch::detail
