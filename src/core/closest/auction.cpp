#include "closest/auction.h"

#include <algorithm>

#include "flow/circulation.h"
#include "market/sublists.h"

namespace popmatch::detail {
namespace {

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
    if (dearer != 0) outlet.lower = outlet.upper = dearer > 0 ? outlet.upper : outlet.lower;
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
  Array<Id> never_lowered(part.size());
  for (Id node : priced) ++never_lowered[part[node]];
  Array<int> fall(part.size());
  JobPrices prices(priced.size() - 1);
  for (Flow flow; work.within(UINT64_MAX);) {
    Circulation trial(without_regret(market, network, prices, work), work, std::move(flow));
    if (trial.make_feasible()) {
      return assess(whole.lists,
                    as_placement(whole.lists, translate(lists, market.pairs_of(trial.flow()), whole.lists)),
                    work)
          .prices;
    }
    for (Id node : priced) {
      if (trial.starved()[node] && fall[node]++ == 0 && --never_lowered[part[node]] == 0) return std::nullopt;
    }
    for (Id at : below(prices.size())) prices[at] = fall[market.root()] - fall[priced.first + at];
    flow = trial.flow();
  }
  return std::nullopt;
}

}  // namespace popmatch::detail
