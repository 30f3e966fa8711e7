// Why something is no matching of a market, in the users' names.
#pragma once

#include <string>
#include <vector>

#include "market/market_data.h"

namespace popmatch::detail {

/// For an agent who is placed at a job with which it is no pair.
std::string no_pair_fault(const MarketData& market, Id agent, Id job);

/// Why this is no matching of the market, by name: each limit and each constraint that it breaks. The pairs
/// in `filled` must be ones that nobody chose.
std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching,
                                         const PairSet& filled = {});

/// The limits that the pins break by themselves.
std::vector<std::string> pin_faults(const MarketData& market);

/// Throws `Error` with the faults if this is no matching of the market.
void require_matching(const MarketData& market, const Matching& matching);

}  // namespace popmatch::detail
