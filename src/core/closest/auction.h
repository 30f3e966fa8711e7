// Problem: is there a matching within the bounds that no other such matching outvotes among the agents?
// Method: one exists exactly when some prices leave a matching with no regret (closest/assessment.h). Start
// with all prices equal. While the pairs of no regret admit no matching, lower the prices of the least set
// that is short of agents.
// Invariant: no price is ever below its value in the greatest solution that starts from those prices. That
// solution leaves some price of each strongly connected part where it began. So once a whole part has been
// lowered, there is none.
// Cost: a maximum flow for each lowering; polynomial, and some tens of them in practice.
// Source: Kavitha, Király, Matuschke, Schlotter and Schmidt-Kraepelin, Popular Assignments and Their Duals,
// with prices for pools and for staying unplaced as well.
#pragma once

#include <optional>

#include "closest/assessment.h"

namespace popmatch::detail {

/// Nothing if there is no such matching, or if the work was interrupted. Some matching must meet the bounds.
std::optional<JobPrices> prices_without_regret(const MarketNetwork& market, Work& work);

}  // namespace popmatch::detail
