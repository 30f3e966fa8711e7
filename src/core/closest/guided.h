// A guide is a set of pairs that a search would like the proposals to end with. This breaks ties in its
// favour.
#pragma once

#include "flow/market_network.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The same lists, with the guide's pairs at the fronts of their ties on both sides.
Lists guided_by(const Lists& lists, const Pairs& guide);

/// Adds 1 for each pair that the guide has and the proposals did not grant. Later guides pay for those pairs.
void count_refusals(const Pairs& guide, const Bits& granted, Array<int>& refusals);

/// It decides between tie-breaks whose matchings are otherwise equally good.
std::uint64_t total_rank_of(const MarketNetwork& market, const Pairs& pairs);

}  // namespace popmatch::detail
