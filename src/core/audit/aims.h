// Whether a matching meets the aims.
#pragma once

#include <optional>

#include "audit/report.h"
#include "audit/rivals.h"
#include "market/problem.h"

namespace popmatch::detail {

/// Reports the agent who is placed lowest, pins aside, if that is beyond the limit. Returns whether nobody
/// is.
bool check_within_rank(const MarketData& market, const Matching& matching, Id limit, ClaimReport& report);

/// The rank limit that the aims come to, or `kNone`. `recorded` is what a result says that the least one is.
/// It goes in the report if that cannot be proved, or if the matching is beyond the limit.
Id check_rank_limit(const MarketData& market, const Aims& aims, const Matching& matching,
                    std::optional<Id> recorded, PriceBook& book, ClaimReport& report);

/// Returns whether it places as many as the aims ask.
bool check_placing(const Aims& aims, const Rivals& rivals, ClaimReport& report);

}  // namespace popmatch::detail
