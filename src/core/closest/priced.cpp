#include "closest/priced.h"

#include "flow/objectives.h"

namespace popmatch::detail {

Pricer::Pricer(const Lists& lists, bool largest_only, Work& work)
    : market(lists), work(work), rivals_(market.build()) {
  const Circulation largest = largest_circulation(market, work);
  largest_size_ = size_of(market.pairs_of(largest.flow()));
  candidates_ = largest_only ? largest.network() : rivals_;
}

std::int64_t Pricer::minimise_regret(const JobPrices& prices, Circulation& circulation) {
  const Regrets regrets = regrets_under(market.lists, prices, work);
  // This is the regret of the empty matching. Each arc then costs the change that a unit of its flow makes.
  std::int64_t at_rest = 0;
  for (int regret : regrets.of_unplaced) at_rest += regret;
  for (Id node : Range{market.job_node(0), market.root()}) {
    const Arc& outlet = rivals_.arcs[market.outlet(node)];
    const std::int64_t dearer = markup(market, prices, node);
    at_rest += dearer * (dearer > 0 ? outlet.upper : outlet.lower);
  }
  return at_rest + circulation.minimise([&](Id arc) {
    if (market.is_pair(arc)) return regrets.of_pair[arc];
    if (market.is_place(arc)) return -regrets.of_unplaced[rivals_.arcs[arc].head];
    return -markup(market, prices, rivals_.arcs[arc].tail);
  });
}

PricedFlow Pricer::best_under(JobPrices prices, std::int64_t of_interest, Flow hint) {
  Circulation circulation(candidates_, work, std::move(hint));
  Score score{minimise_regret(prices, circulation)};
  // The largest of the best leads to better prices than any other of them.
  score.minus_size = circulation.minimise(reach_objectives(market).front().cost);
  if (score.regret <= of_interest) score.total_rank = circulation.minimise(total_rank(market).cost);
  return {.prices = std::move(prices), .score = score, .flow = circulation.flow()};
}

Placement Pricer::settle(const PricedFlow& priced) {
  Circulation circulation(candidates_, work, priced.flow);
  minimise_regret(priced.prices, circulation);
  circulation.minimise(reach_objectives(market).front().cost);
  circulation.minimise(total_rank(market).cost);
  settle_by_jobs(market, circulation);
  return placement_of(circulation.flow());
}

}  // namespace popmatch::detail
