#include "audit/finders.h"

#include "flow/cut.h"
#include "flow/objectives.h"
#include "stages/solve.h"

namespace popmatch::detail {

CheapestFlow find_cheapest(const Network& network, const Cost& cost, const Flow& hint, Id origin) {
  Work work;
  Circulation engine(network, work, hint);
  engine.minimise(cost);
  return {engine.flow(), engine.prices(origin)};
}

std::optional<NodePrices> find_cut(const Network& network, Id origin) {
  Work work;
  Circulation engine(network, work);
  if (engine.make_feasible()) return std::nullopt;
  return smallest_cut(network, engine.starved(), origin);
}

Pairs find_largest(const Lists& lists, Id rank_limit) {
  const MarketNetwork network(lists);
  Work work;
  return network.pairs_of(largest_circulation(network, work, rank_limit).flow());
}

BestInStages find_best_in_stages(const MarketData& market, const Aims& aims, Profile profile) {
  Work work;
  const StagedRequest request{
      .aims = aims, .profile = profile, .budget = budget_of_stages(market, SolveOptions().effort)};
  StagedAnswer answer = solve_in_stages(market, request, work);
  return {.matching = std::move(answer.matching),
          .prices = std::move(answer.prices),
          .rank_limit = answer.rank_limit.value_or(kNone),
          .is_proved = !answer.best_found};
}

Id find_least_worst_rank(const Lists& lists) {
  const MarketNetwork network(lists);
  Work work;
  return least_worst_rank(network, largest_circulation(network, work), work).rank;
}

}  // namespace popmatch::detail
