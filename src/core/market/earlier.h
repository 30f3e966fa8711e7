// An earlier allocation, in the ids of today's market.
#pragma once

#include "market/market_data.h"
#include "popmatch/aims.h"

namespace popmatch::detail {

/// Agents and jobs that have gone are passed over. Both are empty if the aims have no earlier allocation.
struct EarlierPairs {
  PairSet all;
  /// Those of them that were filled in.
  PairSet filled;
};

EarlierPairs earlier_pairs(const MarketData& market, const Aims& aims);

}  // namespace popmatch::detail
