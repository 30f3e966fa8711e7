#include "rules/by_ranks.h"

#include "flow/by_ranks.h"
#include "rulebook/table.h"

namespace popmatch::detail {

namespace {

/// Prices of the nodes of a network in lottery order, as prices of the problem's own nodes.
NodePrices in_market_order(const NodePrices& prices, const Part& ordered, const Lists& lists) {
  const Id first_job = lists.agents.count();
  const Id first_pool = first_job + lists.jobs.count();
  NodePrices moved(first_pool + lists.bounds.pools.size());
  Id node = 0;
  for (Id agent : ordered.agents) moved[agent] = prices[node++];
  for (Id job : ordered.jobs) moved[first_job + job] = prices[node++];
  for (Id pool : ordered.pools) moved[first_pool + pool] = prices[node++];
  return moved;
}

}  // namespace

void solve_by_ranks(Run& run) {
  const Part& ordered = run.ordered();
  const MarketNetwork network(ordered.lists);
  const auto keep_prices = [&](const Objective& objective, const Circulation& circulation) {
    const NodePrices prices = in_market_order(circulation.prices(network.root()), ordered, run.lists());
    run.certificate.add(objective.name, run.problem().rank_limit, prices);
  };
  const Profile profile = row_of(run.options.rule).profile;
  const Pairs best = best_by_ranks(network, profile, places_all(run.options.aims), run.work, keep_prices);
  run.deliver(ordered.in_whole(best, run.lists()));
}

}  // namespace popmatch::detail
