#include "closest/auction.h"

#include <algorithm>

#include "flow/circulation.h"
#include "market/sublists.h"

namespace popmatch::detail {
namespace {

/// Narrows the network to the matchings that have no regret under these prices.
Network without_regret(const MarketNetwork& market, Network network, const JobPrices& prices, Work& work) {
  const Lists& lists = market.lists;
  const Regrets regrets = regrets_under(lists, prices, work);
  for (PairId pair : below(lists.pair_count())) {
    if (regrets.of_pair[pair] > 0) network.arcs[pair].upper = 0;
  }
  for (Id agent : below(lists.agents.count())) {
    if (regrets.of_unplaced[agent] > 0) network.arcs[market.place_arc(agent)].lower = 1;
  }
  for (Id node : Range{market.job_node(0), market.root()}) {
    Arc& outlet = network.arcs[market.outlet(node)];
    const int dearer = markup(market, prices, node);
    if (dearer > 0) outlet.lower = outlet.upper;
    if (dearer < 0) outlet.upper = outlet.lower;
  }
  return network;
}

}  // namespace

std::optional<JobPrices> prices_without_regret(const MarketNetwork& whole, Work& work) {
  Circulation any(whole.build(), work);
  any.make_feasible();
  const Array<Id> part = any.fix_forced_arcs();
  const Lists lists = whole.lists_within(any.network());
  const MarketNetwork market(lists);
  const Network network = market.build();
  const Range priced{market.job_node(0), market.root() + 1};
  // For each strongly connected part, how many of its prices are still where they began.
  Array<Id> never_lowered(part.size());
  for (Id node : priced) ++never_lowered[part[node]];
  // How far each node's price has fallen. The root stands for staying unplaced, whose price counts as 0.
  Array<int> fall(part.size());
  JobPrices prices(priced.size() - 1);
  Flow flow;
  // This takes polynomial time, so it has no budget. Only an interruption ends it early.
  while (work.within(UINT64_MAX)) {
    Circulation trial(without_regret(market, network, prices, work), work, std::move(flow));
    if (trial.make_feasible()) {
      const Pairs pairs = translate(lists, market.pairs_of(trial.flow()), whole.lists);
      return assess(whole.lists, as_placement(whole.lists, pairs), work).prices;
    }
    for (Id node : priced) {
      if (!trial.starved()[node]) continue;
      if (fall[node] == 0) --never_lowered[part[node]];
      if (never_lowered[part[node]] == 0) return std::nullopt;
      ++fall[node];
    }
    for (Id at : below(prices.size())) prices[at] = fall[market.root()] - fall[priced.first + at];
    flow = trial.flow();
  }
  return std::nullopt;
}

}  // namespace popmatch::detail
