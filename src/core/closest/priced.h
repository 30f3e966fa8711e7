// Under fixed prices, the candidate of least regret is one cheapest flow. closest/assessment.h explains
// regret.
#pragma once

#include "closest/search.h"
#include "flow/circulation.h"

namespace popmatch::detail {

/// Lower is better.
struct Score {
  /// At least the agent margin of the matching, and equal to the least margin at the best prices.
  std::int64_t regret = INT64_MAX;
  std::int64_t minus_size = 0;
  std::int64_t total_rank = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// Some prices, and the best candidate under them.
struct PricedFlow {
  JobPrices prices{};
  Score score{};
  Flow flow{};
};

class Pricer {
 public:
  /// The rivals are all matchings within the bounds. With `largest_only`, only the largest are candidates.
  Pricer(const Lists& lists, bool largest_only, Work& work);

  const MarketNetwork market;
  Work& work;

  [[nodiscard]] Id largest_size() const { return largest_size_; }
  /// The total rank costs another flow, so it is only worked out for a regret of at most `of_interest`.
  static constexpr std::int64_t kNoTotalRank = -1;
  static constexpr std::int64_t kAlwaysTotalRank = INT64_MAX;
  PricedFlow best_under(JobPrices prices, std::int64_t of_interest, Flow hint = {});
  /// The same, with what is left open settled by the jobs' rankings. It is Pareto-optimal.
  Placement settle(const PricedFlow& priced);
  [[nodiscard]] Placement placement_of(const Flow& flow) const {
    return as_placement(market.lists, market.pairs_of(flow));
  }

 private:
  std::int64_t minimise_regret(const JobPrices& prices, Circulation& circulation);

  Network rivals_;
  Network candidates_;
  Id largest_size_ = 0;
};

}  // namespace popmatch::detail
