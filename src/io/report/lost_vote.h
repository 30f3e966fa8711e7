// The shortest account found of how a matching loses a vote.
#pragma once

#include "audit/election.h"
#include "market/market_data.h"
#include "report/document.h"

namespace popmatch::detail {

/// A matching that also beats `incumbent`, and moves as few agents as can be found. `rival` must beat it,
/// and both must meet the aims; then this one does too.
Pairs smallest_winning_change(const Lists& lists, const Pairs& incumbent, const Pairs& rival, Voters voters,
                              const Aims& aims = {});

/// Who would move where, who gains, who loses, and the vote.
Section explain_lost_vote(const MarketData& market, const Matching& incumbent, const Matching& rival,
                          Voters voters, const Aims& aims);

}  // namespace popmatch::detail
