// An agent margin is the least total regret under prices for the jobs and the pools, where staying
// unplaced has the price 0. An agent's regret for holding j is the most that any option k would gain it: its
// vote for k against j, less the amount by which k is dearer. A job that is dearer than its pool, or
// than 0, regrets each seat that it leaves empty by the difference; a cheaper one, each agent above its
// minimum. With the prices fixed, each agent's regret depends only on its own job. The searches use that.
#pragma once

#include <climits>

#include "base/work.h"
#include "flow/market_network.h"

namespace popmatch::detail {

/// For the jobs, and then the pools.
using JobPrices = Array<int>;
/// What has no price yet causes no regret.
inline constexpr int kUnpriced = INT_MAX / 2;

struct AssessedMatching {
  Placement placement;
  Id margin = kNone;
  Id size = 0;
  /// Prices that attain the margin.
  JobPrices prices;

  [[nodiscard]] bool beats(const AssessedMatching& other, bool size_first = false) const {
    if (other.margin == kNone) return true;
    return margin != other.margin && (!size_first || size == other.size) ? margin < other.margin
                                                                         : size > other.size;
  }
};

/// Against every matching that meets the lists' bounds.
AssessedMatching assess(const Lists& lists, Placement placement, Work& work);

struct Regrets {
  Array<int> of_pair;
  Array<int> of_unplaced;

  [[nodiscard]] int of(Id agent, PairId pair) const {
    return pair == kNone ? of_unplaced[agent] : of_pair[pair];
  }
};

Regrets regrets_under(const Lists& lists, const JobPrices& prices, Work& work);

/// How much dearer a job's or a pool's node is than its parent; 0 unless both have prices.
int markup(const MarketNetwork& market, const JobPrices& prices, Id node);

/// What is known of one independent part of a market.
struct BestKnown {
  AssessedMatching best;
  /// No candidate has a smaller agent margin.
  Id bound = 0;
  /// Whether no other candidate that counts is larger.
  bool size_is_proved = false;
};

struct SearchOptions {
  std::uint64_t seed = 0;
  /// It ends at this count of steps, at a matching with this margin, or after so many vain attempts.
  std::uint64_t budget = 0;
  Id bound = 0;
  std::uint64_t patience = 0;
};

}  // namespace popmatch::detail
