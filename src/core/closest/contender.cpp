#include "closest/contender.h"

#include <algorithm>

namespace popmatch::detail {

Contender assess(const Lists& lists, Placement placement, Work& work) {
  Challenge challenge = challenge_by_agents(lists, placement, work);
  const Id size = placed_count(placement);
  work.add(lists.bulk() + 300);
  return {std::move(placement), challenge.margin, size, std::move(challenge.prices)};
}

AgentCosts costs_under(const Lists& lists, const Prices& prices, Work& work) {
  AgentCosts costs{Array<std::int8_t>(lists.pair_count()), Array<std::int8_t>(lists.agents.count())};
  const auto price_of = [&](PairId pair) {
    return lists.seats[lists.job_of(pair)] == 0 ? 2 : int{prices[lists.job_of(pair)]};
  };
  for (Id agent : below(lists.agents.count())) {
    const Range entries = lists.agents.entries(agent);
    int cheapest_better = 2;
    for (Id first = entries.first, last = first; first < entries.last; first = last) {
      int cheapest_tied = 2;
      for (; last < entries.last && lists.agents.level(last) == lists.agents.level(first); ++last) {
        cheapest_tied = std::min(cheapest_tied, price_of(last));
      }
      const auto cost = static_cast<std::int8_t>(std::max(1 - cheapest_better, -cheapest_tied));
      for (PairId pair : Range{first, last}) costs.of_pair[pair] = cost;
      cheapest_better = std::min(cheapest_better, cheapest_tied);
    }
    costs.of_unplaced[agent] = cheapest_better == 0 ? 1 : 0;
  }
  work.add(lists.pair_count());
  return costs;
}

}  // namespace popmatch::detail
