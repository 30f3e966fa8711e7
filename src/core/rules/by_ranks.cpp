#include "rules/by_ranks.h"

#include "flow/by_ranks.h"
#include "market/sublists.h"
#include "rulebook/table.h"
#include "rules/best_few.h"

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

/// A matching of some lists, and the prices that prove each of the rule's steps.
struct ProvedPairs {
  Pairs pairs{};
  std::vector<std::pair<std::string, NodePrices>> steps{};
};

/// `ordered` is `lists` in lottery order.
ProvedPairs best_of(const Lists& lists, const Part& ordered, Run& run) {
  const MarketNetwork network(ordered.lists);
  ProvedPairs best;
  const auto keep_prices = [&](const Objective& objective, const Circulation& circulation) {
    best.steps.emplace_back(objective.name,
                            in_market_order(circulation.prices(network.root()), ordered, lists));
  };
  const Profile profile = row_of(run.options.rule).profile;
  const Pairs pairs = best_by_ranks(network, profile, places_all(run.options.aims), run.work, keep_prices);
  best.pairs = ordered.in_whole(pairs, lists);
  return best;
}

std::optional<ProvedPairs> best_of_the_best_few(Run& run) {
  if (row_of(run.options.rule).profile != Profile::kLeastTotal) return std::nullopt;
  const std::optional<Lists> few = best_few_pairs(run.lists());
  if (!few) return std::nullopt;
  ProvedPairs best = best_of(*few, in_lottery_order(run.problem().market, *few, run.options.seed), run);
  if (!prices_hold_beyond(*few, run.lists(), best.steps.at(0).second, best.steps.at(1).second)) {
    return std::nullopt;
  }
  best.pairs = translate(*few, best.pairs, run.lists());
  return best;
}

}  // namespace

void solve_by_ranks(Run& run) {
  std::optional<ProvedPairs> best = best_of_the_best_few(run);
  if (!best) best = best_of(run.lists(), run.ordered(), run);
  for (const auto& [objective, prices] : best->steps) {
    run.certificate.add(objective, run.problem().rank_limit, prices);
  }
  run.deliver(best->pairs);
}

}  // namespace popmatch::detail
