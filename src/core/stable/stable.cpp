#include "stable/stable.h"

#include "stable/rotations.h"

namespace popmatch::detail {

Bits Demands::pairs_to_avoid(const Lists& lists) const {
  Bits avoid(lists.pair_count());
  for (PairId pair : forbidden) avoid.set(pair);
  for (PairId pair : forced) {
    for (Id other : lists.agents.entries(lists.agent_of(pair))) {
      if (other != pair) avoid.set(other);
    }
  }
  return avoid;
}

bool Demands::met_by(const Lists& lists, const Placement& placement) const {
  return std::all_of(forced.begin(), forced.end(),
                     [&](PairId pair) { return placement[lists.agent_of(pair)] == pair; });
}

std::optional<Placement> stable_matching(const Lists& lists, bool agents_propose, const Demands& demands,
                                         Work& work) {
  const Bits avoid = demands.empty() ? Bits() : demands.pairs_to_avoid(lists);
  const PlainGraph graph(lists, agents_propose, demands.empty() ? nullptr : &avoid);
  Proposals proposals(graph, work);
  BarredReceivers barred;
  proposals.run(barred);
  Placement placement(lists.agents.count(), kNone);
  for (Id agent : below(placement.size())) {
    if (!agents_propose) {
      if (proposals.is_full(agent)) placement[agent] = graph.pair_of(proposals.bar(agent));
    } else if (proposals.held_position(agent) != kNone) {
      placement[agent] = lists.agents.start[agent] + proposals.held_position(agent);
    }
  }
  if (!barred.all_full(proposals) || !demands.met_by(lists, placement)) return std::nullopt;
  return placement;
}

Bits stable_pairs(const Lists& lists, Work& work) {
  const PlainGraph graph(lists, true);
  Bits pairs(lists.pair_count());
  for_each_stable_edge(graph, work, [&](Edge edge) { pairs.set(graph.pair_of(edge)); });
  return pairs;
}

}  // namespace popmatch::detail
