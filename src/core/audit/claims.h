#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "market/market_data.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

struct ClaimReport {
  struct Checked {
    std::string_view claim;
    /// Whether it holds only as the lottery, if there was one, broke the ties.
    bool rests_on_lottery;
  };
  std::vector<std::string> problems;
  /// Whether one of them is a claim of the result, and not a misfit of its matching.
  bool has_false_claim = false;
  std::vector<Checked> checked;
  std::vector<std::string_view> not_checked;
};

/// Checks all that a result claims. `lists` are those that its claims are about: the market's own, or
/// those after its lottery. Both `solve` and `verify` go through here.
ClaimReport check_claims(const Result& result, const Lists& lists);

/// For an agent who is placed at a job with which it is no pair.
std::string no_pair_fault(const MarketData& market, Id agent, Id job);

/// Why this is no matching of the market, by name.
std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching);

/// Each agent's pair. Throws `Error` with the faults if this is no matching of the market.
Placement placement_of(const MarketData& market, const Matching& matching);

}  // namespace popmatch::detail
