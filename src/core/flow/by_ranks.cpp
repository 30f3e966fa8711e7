#include "flow/by_ranks.h"

namespace popmatch::detail {

Pairs best_by_ranks(const MarketNetwork& market, Profile profile, bool place_all, Work& work,
                    const StepListener& heard) {
  Circulation best =
      place_all ? largest_circulation(market, work, kNone, heard) : Circulation(market.build(), work);
  if (!place_all) best.make_feasible();
  const auto step = [&](const Objective& objective) {
    best.minimise(objective.cost);
    if (heard) heard(objective, best);
    return true;
  };
  const Id worst = profile == Profile::kFewestAtTheBottom ? least_worst_rank(market, best, work).rank : 0;
  for_each_step(market, profile, worst, best.live(), step);
  settle_by_jobs(market, best);
  return market.pairs_of(best.flow());
}

}  // namespace popmatch::detail
