#include "flow/by_ranks.h"

namespace popmatch::detail {

Pairs best_by_ranks(const MarketNetwork& market, Profile profile, bool place_all, Work& work,
                    const std::function<void(const std::string&, const NodePrices&)>& proved) {
  Circulation best(market.build(), work);
  const auto step = [&](const Objective& objective) {
    best.minimise(objective.cost);
    if (proved) proved(objective.name, best.prices(market.root()));
    return true;
  };
  if (place_all) {
    for (const Objective& objective : reach_objectives(market)) step(objective);
  } else {
    best.make_feasible();
  }
  const Id worst = profile == Profile::kFewestAtTheBottom ? least_worst_rank(market, best, work).first : 0;
  for_each_step(market, profile, worst, best.live(), step);
  settle_by_jobs(market, best);
  return market.pairs_of(best.flow());
}

}  // namespace popmatch::detail
