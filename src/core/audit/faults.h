// Why something is no matching of a market, in the users' names.
#pragma once

#include <string>
#include <vector>

#include "market/market_data.h"

namespace popmatch::detail {

/// For an agent who is placed at a job with which it is no pair.
std::string no_pair_fault(const MarketData& market, Id agent, Id job);

/// Why this is no matching of the market, by name.
std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching);

/// Each agent's pair. Throws `Error` with the faults if this is no matching of the market.
Placement placement_of(const MarketData& market, const Matching& matching);

}  // namespace popmatch::detail
