// Problem: a good point for a market so large that integer programs over a few agents would take too long.
// Method: the rows that do not nest are made needless by closing some of their variables, and a flow then moves
// everybody at once. The first point is the one that is nearest to the linear program's. After that, each
// round keeps the present point open, and draws which other variables stay so.
// Invariant: the present point lies in the domain, so every flow has an answer.
// Cost: one cheapest flow a round, until a few rounds in a row bring nothing.
#pragma once

#include "stages/search.h"

namespace popmatch::detail {

/// Improves `best`. Jobs stay open or closed as they are there. It does nothing in a model with blocs.
void search_by_flows(const SearchTask& task, Point& best, Random& random, Work& work);

}  // namespace popmatch::detail
