// Leftover seats for the unplaced, by lottery.
#pragma once

#include "market/market_data.h"

namespace popmatch::detail {

/// Gives each agent or bloc with no job one that it did not list, within every constraint. With periods it
/// fills every empty place. It opens no closable job. Returns the pairs that it added to the matching, agent
/// by agent.
std::vector<Pair> fill_seats(const MarketData& market, Matching& matching, std::uint64_t seed);

}  // namespace popmatch::detail
