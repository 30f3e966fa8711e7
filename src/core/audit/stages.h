// Checks the matchings and the results of requests that are solved in stages.
#pragma once

#include "audit/report.h"
#include "market/market_data.h"
#include "popmatch/solve.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

/// Checks all that a result claims, by its own prices. It must have no seats filled by lottery.
ClaimReport check_staged_claims(const Result& result);

/// Nothing unless the market is two-sided, and its seats are all that keeps an agent from a job.
std::optional<Id> count_blocking_pairs(const MarketData& market, const Matching& matching);

/// Checks that a matching of the market meets the aims, and is best by the profile. It has the same request
/// solved, and checks that answer's prices, or that it is indeed better.
void judge_in_stages(const MarketData& market, const Matching& matching, const Aims& aims, Profile profile,
                     ClaimReport& report);

}  // namespace popmatch::detail
