#include "closest/assessment.h"

#include <algorithm>
#include <span>

#include "audit/ballot.h"
#include "audit/margins.h"
#include "closest/budgets.h"
#include "flow/circulation.h"

namespace popmatch::detail {
namespace {

/// Keeps the order of the prices and 0, and closes the gaps between them. That adds no regret.
JobPrices closed_up(std::span<const std::int64_t> prices) {
  Array<std::int64_t> levels(prices.begin(), prices.end());
  levels.push_back(0);
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  const auto level_of = [&](std::int64_t price) {
    return std::lower_bound(levels.begin(), levels.end(), price) - levels.begin();
  };
  JobPrices closed(prices.size());
  for (Id at : below(prices.size())) closed[at] = static_cast<int>(level_of(prices[at]) - level_of(0));
  return closed;
}

}  // namespace

AssessedMatching assess(const Lists& lists, Placement placement, Work& work) {
  const Id size = placed_count(placement);
  work.add(lists.bulk() + kStepsToStartAnAssessment);
  if (lists.bounds.empty()) {
    const Challenge challenge = challenge_by_agents(lists, placement, work);
    return {.placement = std::move(placement),
            .margin = challenge.margin,
            .size = size,
            .prices = JobPrices(challenge.prices.begin(), challenge.prices.end())};
  }
  const AuditNetwork market(lists);
  Ballot ballot(market, market.within(), placement, Voters::kAgents, Ties::kLottery);
  Circulation rival(std::move(ballot.network), work, market.flow_of(placement));
  const auto margin = static_cast<Id>(ballot.lead(rival.minimise([&](Id arc) { return ballot.cost[arc]; })));
  const NodePrices prices = rival.prices(market.root());
  const auto of_jobs_and_pools =
      std::span(prices).subspan(market.job_node(0), market.root() - market.job_node(0));
  return {.placement = std::move(placement),
          .margin = margin,
          .size = size,
          .prices = closed_up(of_jobs_and_pools)};
}

Regrets regrets_under(const Lists& lists, const JobPrices& prices, Work& work) {
  Regrets regrets{Array<int>(lists.pair_count()), Array<int>(lists.agents.count())};
  const auto price_of = [&](PairId pair) {
    return lists.seats[lists.job_of(pair)] == 0 ? kUnpriced : prices[lists.job_of(pair)];
  };
  for (Id agent : below(lists.agents.count())) {
    const Range entries = lists.agents.entries(agent);
    int cheapest = lists.bounds.must_be_placed(agent) ? kUnpriced : 0;
    for (PairId pair : entries) cheapest = std::min(cheapest, price_of(pair));
    int cheapest_better = kUnpriced;
    for (Id first = entries.first, last = first; first < entries.last; first = last) {
      last = end_of_tie(lists.agents, first, entries.last);
      int cheapest_tied = kUnpriced;
      for (PairId pair : Range{first, last}) cheapest_tied = std::min(cheapest_tied, price_of(pair));
      // The best option is the cheapest with the vote 1, the cheapest with the vote 0, or the cheapest of
      // all.
      const int gain = std::max({1 - cheapest_better, -cheapest_tied, -1 - cheapest});
      for (PairId pair : Range{first, last}) {
        regrets.of_pair[pair] = price_of(pair) == kUnpriced ? 0 : gain + price_of(pair);
      }
      cheapest_better = std::min(cheapest_better, cheapest_tied);
    }
    regrets.of_unplaced[agent] = std::max(0, 1 - cheapest_better);
  }
  work.add(lists.pair_count());
  return regrets;
}

int markup(const MarketNetwork& market, const JobPrices& prices, Id node) {
  const auto price_of = [&](Id any) { return any == market.root() ? 0 : prices[any - market.job_node(0)]; };
  const int own = price_of(node);
  const int parent = price_of(market.parent(node));
  return own == kUnpriced || parent == kUnpriced ? 0 : own - parent;
}

}  // namespace popmatch::detail
