// Problem: the best point for a goal, and prices that prove it, where the rows nest.
// Method: the rows are parted into two families, in each of which any two rows are disjoint or one lies within
// the other. One family is a tree that leads from the root to the variables, and the other leads back, so the
// points are the circulations of a network.
// Cost: linear to find the families, and then one cheapest flow.
// Source: Edmonds' theorem that two laminar families make a totally unimodular matrix.
#pragma once

#include <optional>

#include "base/work.h"
#include "stages/goal.h"

namespace popmatch::detail {

/// Moves `point`, which must lie in the domain, to the one that is best by each goal in turn. Returns
/// nothing, and leaves it alone, if the rows that still bind do not nest. With one goal, the prices prove it
/// best.
std::optional<RowPrices> minimise_nested(const MarketData& market, const Model& model, const Domain& domain,
                                         const std::vector<const Goal*>& goals, Point& point, Work& work);

/// Rows without which the others would nest. The model must have no blocs, and the domain must fix which jobs
/// are open.
Array<Id> crossing_rows(const MarketData& market, const Model& model, const Domain& domain, const Goal& goal);

}  // namespace popmatch::detail
