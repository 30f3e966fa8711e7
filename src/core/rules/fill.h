// Leftover seats for the unplaced.
#pragma once

#include "market/market_data.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// Whether it was asked for, or an earlier allocation has filled seats.
bool fills_seats(const SolveOptions& options);

/// Gives each agent or bloc with no job one that it did not list, within every constraint. With periods it
/// fills every empty place. Seats that were filled in an earlier allocation come first, and only those are
/// given without `options.fill`. Then, in lottery order, each gets a job that lacks its minimum, or else the
/// smallest. It opens no closable job. Returns the pairs that it added to the matching, agent by agent.
std::vector<Pair> fill_seats(const MarketData& market, const SolveOptions& options, Matching& matching);

/// For a market with no matching: the same with its jobs' minimums lowered as little as will give it one, so
/// that filled seats can make up the rest. Nothing if more than those would have to change.
std::optional<Market> with_minimums_within_reach(const Market& market, const SolveOptions& options);

}  // namespace popmatch::detail
