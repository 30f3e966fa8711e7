// Problem: where a rule leaves a choice that costs nobody anything, take the even one.
// Method: people move between jobs that they rank equally, to make the sum of the squares of the jobs' loads
// least: by one flow where everybody has one place and the rows nest, and otherwise one move at a time. Then
// two people who hold as many jobs swap two that both rank alike, wherever that brings their total ranks
// closer.
// Invariant: every constraint holds, and the ranks that are given out, in all and to each group, stay the same.
// Cost: linear in the pairs, and one cheapest flow. Beyond a limit on work, swaps are left undone.
#pragma once

#include "market/market_data.h"
#include "popmatch/aims.h"

namespace popmatch::detail {

/// It leaves a two-sided market alone, since a move there may cost the jobs something. Blocs, pins, earlier
/// pairs, and which closable jobs are open all stay as they are.
void even_out(const MarketData& market, const Aims& aims, std::uint64_t seed, Matching& matching);

}  // namespace popmatch::detail
