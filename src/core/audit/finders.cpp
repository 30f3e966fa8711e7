#include "audit/finders.h"

#include "flow/cut.h"
#include "flow/objectives.h"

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

Id find_least_worst_rank(const Lists& lists) {
  const MarketNetwork network(lists);
  Work work;
  return least_worst_rank(network, largest_circulation(network, work), work).rank;
}

}  // namespace popmatch::detail
