// Problem: the least agent margin over all matchings within the bounds. It is NP-hard (McCutchen).
// Method: a matching gives the best prices for itself, and those give the best matching for them. Alternate,
// and nudge a few prices when stuck. Whether 0 can be reached is decided exactly, by closest/auction.h.
// Invariant: the answer is no worse than any matching that it started from.
// Cost: as many steps as the budget allows.
// Source: ours.
#pragma once

#include <vector>

#include "closest/priced.h"

namespace popmatch::detail {

/// `starts` are candidates. Where the prices can all be ruled out before `proof_budget`, the bound is the
/// margin.
BestKnown search_prices(Pricer& pricer, const std::vector<Placement>& starts, const SearchOptions& options,
                        std::uint64_t proof_budget);

}  // namespace popmatch::detail
