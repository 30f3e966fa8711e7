// What a result with stages guarantees, in words. Each must have a matching.
#pragma once

#include "market/market_data.h"
#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// What the matching achieves in this stage, and how near that is to the best possible.
std::string sentence_on(const Stage& stage, const MarketData& market);

/// A point for each stage, and then what proves them.
std::vector<std::string> guarantees_of_stages(const Result& result);

}  // namespace popmatch::detail
