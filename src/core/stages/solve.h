// Solves a request stage by stage: the aims in their order, and then the rule. It serves the markets whose
// constraints no market's network expresses.
#pragma once

#include "base/work.h"
#include "market/market_data.h"
#include "market/stage_prices.h"
#include "popmatch/solve.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

struct StagedRequest {
  Aims aims{};
  Profile profile = Profile::kNone;
  std::uint64_t seed = 0;
  /// The count of steps at which all searching ends.
  std::uint64_t budget = 0;
  bool without_quotas = false;
};

struct StagedAnswer {
  Status status = Status::kUndecided;
  std::optional<Matching> matching{};
  std::optional<Reason> reason{};
  /// With `kLeastWorstRank`, the rank that it came to.
  std::optional<Id> rank_limit{};
  std::vector<Stage> stages{};
  std::vector<StagePrices> prices{};
  /// Whether anything that was asked for is short of its bound.
  bool best_found = false;
};

/// The count of steps that a search of this effort may take.
std::uint64_t budget_of_stages(const MarketData& market, std::uint32_t effort);

StagedAnswer solve_in_stages(const MarketData& market, const StagedRequest& request, Work& work);

}  // namespace popmatch::detail
