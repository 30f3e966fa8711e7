// Problem: the matching that is best by its agents' ranks: rank-maximal, generous, or of least total rank.
// Invariant: after each objective, the circulations that are left are those that are best by all so far. The
// jobs' rankings choose among the last of them, and then the order of the ids.
// Cost: a cheapest flow for each objective.
// Source: the profiles are those of Irving, Kavitha, Mehlhorn, Michail and Paluch, and of Kwanashie, Irving,
// Manlove and Sng.
#pragma once

#include "flow/objectives.h"

namespace popmatch::detail {

/// Some matching must meet the bounds.
Pairs best_by_ranks(const MarketNetwork& market, Profile profile, bool place_all, Work& work,
                    const StepListener& heard = {});

}  // namespace popmatch::detail
