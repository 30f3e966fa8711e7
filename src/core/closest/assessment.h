// A matching's agent margin, and the prices that prove it.
//
// Give each job and pool a price, and let staying unplaced have the price 0. An agent's regret for holding
// the job j is the most that any option k would gain it: its vote for k against j (1, 0 or -1), less the
// amount by which k is dearer. For example, an agent who holds its second choice regrets 1 if its first
// choice has the same price, and nothing if that is dearer by 1. A job that is dearer than its pool, or than
// 0 if it has none, regrets each empty seat by the difference. A cheaper one regrets each agent above its
// minimum.
//
// By duality, the agent margin is the least total regret under any prices. Once the prices are fixed, each
// agent's regret depends only on its own job, so one flow or one cut finds the best matching for them. All
// the searches of this folder rest on that.
#pragma once

#include <climits>

#include "base/work.h"
#include "flow/market_network.h"

namespace popmatch::detail {

/// The prices of the jobs, and then those of the pools.
using JobPrices = Array<int>;
/// What has no price yet causes no regret.
inline constexpr int kUnpriced = INT_MAX / 2;

struct AssessedMatching {
  Placement placement{};
  /// The agent margin, or `kNone` if there is no matching here yet.
  Id margin = kNone;
  Id size = 0;
  /// Prices under which the total regret is the margin.
  JobPrices prices{};

  [[nodiscard]] bool beats(const AssessedMatching& other, bool size_first = false) const {
    if (other.margin == kNone) return true;
    if (size_first && size != other.size) return size > other.size;
    if (margin != other.margin) return margin < other.margin;
    return size > other.size;
  }
};

/// The rivals are all matchings that meet the lists' bounds.
AssessedMatching assess(const Lists& lists, Placement placement, Work& work);

/// The end of the tie that begins at the entry `first`, in a list that ends at `end`.
inline Id end_of_tie(const Side& side, Id first, Id end) {
  Id last = first + 1;
  while (last < end && side.level(last) == side.level(first)) ++last;
  return last;
}

/// What each agent would regret if it held each of its pairs, or stayed unplaced.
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

}  // namespace popmatch::detail
