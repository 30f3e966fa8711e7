// The agent margin of a matching is the least Σ β(a) + Σ seats(j) β(j) over prices β(j) ≥ 0, where β(a)
// is at least a's vote for staying unplaced, and for each job its vote for that job less the job's
// price. With the prices fixed, each agent's β depends only on its own job. The searches use that.
#pragma once

#include <cstdint>

#include "audit/margins.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Contender {
  Placement placement;
  Id margin = kNone;
  Id size = 0;
  /// Prices that attain the margin.
  Prices prices;

  [[nodiscard]] bool beats(const Contender& other) const {
    return margin != other.margin ? margin < other.margin : size > other.size;
  }
};

Contender assess(const Lists& lists, Placement placement, Work& work);

/// Each agent's least β under fixed prices, for each pair that it might hold and for being unplaced.
struct AgentCosts {
  Array<std::int8_t> of_pair;
  Array<std::int8_t> of_unplaced;

  [[nodiscard]] int of(Id agent, PairId pair) const {
    return pair == kNone ? of_unplaced[agent] : of_pair[pair];
  }
};

AgentCosts costs_under(const Lists& lists, const Prices& prices, Work& work);

/// What is known of one independent part of a market.
struct Standing {
  Contender best;
  /// No candidate has a smaller agent margin.
  Id bound = 0;
};

}  // namespace popmatch::detail
