// Where a result brings no prices or no rival, the audit asks a solver for them. This is the only place where
// it does. Nothing that these functions return is believed: the caller checks it.
#pragma once

#include <optional>

#include "flow/network.h"
#include "market/market_data.h"
#include "market/stage_prices.h"
#include "popmatch/aims.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

struct CheapestFlow {
  Flow flow;
  NodePrices prices;
};

/// `hint` is a flow that is thought to be cheapest, or empty. `origin` is the node whose price is 0.
CheapestFlow find_cheapest(const Network& network, const Cost& cost, const Flow& hint, Id origin);

/// Prices that are meant to show that the network has no circulation. Nothing if it seems to have one.
std::optional<NodePrices> find_cut(const Network& network, Id origin);

/// A matching within the rank that is meant to place as many as possible.
Pairs find_largest(const Lists& lists, Id rank_limit);

/// The least worst rank that seems to cost no place.
Id find_least_worst_rank(const Lists& lists);

struct BestInStages {
  std::optional<Matching> matching;
  std::vector<StagePrices> prices;
  Id rank_limit;
  bool is_proved;
};

/// A matching that is meant to be best by the aims and then by the profile, with prices for its stages.
BestInStages find_best_in_stages(const MarketData& market, const Aims& aims, Profile profile);

}  // namespace popmatch::detail
