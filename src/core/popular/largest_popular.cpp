#include "popular/largest_popular.h"

#include "base/parallel.h"
#include "stable/rotations.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

/// An agent placed in the first round has the value 1, and one placed in the second has -1.
Witnessed read_two_rounds(const Lists& lists, const Proposals<RoundsGraph>& proposals) {
  Witnessed found{Placement(lists.agents.count(), kNone), Witness(lists.agents.count())};
  for (Id agent : below(lists.agents.count())) {
    const Id position = proposals.held_position(agent);
    if (position == kNone) continue;
    const Range entries = lists.agents.entries(agent);
    const bool first_round = position < entries.size();
    found.placement[agent] = entries.first + (first_round ? position : position - entries.size());
    found.witness[agent] = first_round ? 1 : -1;
  }
  return found;
}

}  // namespace

Witnessed largest_popular(const Lists& lists, Work& work) {
  const RoundsGraph graph(lists, 2);
  Proposals proposals(graph, work);
  proposals.run();
  return read_two_rounds(lists, proposals);
}

std::optional<Witnessed> popular_with_pair(const Lists& lists, PairId pair, Work& work) {
  const Demands demands{{pair}, {}};
  const Bits avoid = demands.pairs_to_avoid(lists);
  const RoundsGraph graph(lists, 2, &avoid);
  Proposals proposals(graph, work);
  BarredReceivers barred;
  proposals.run(barred);
  Witnessed largest = read_two_rounds(lists, proposals);
  if (barred.all_full(proposals) && demands.met_by(lists, largest.placement)) return largest;
  auto stable = stable_matching(lists, true, demands, work);
  if (!stable) return std::nullopt;
  return Witnessed{std::move(*stable), Witness(lists.agents.count())};
}

PairSets stable_and_popular_pairs(const Lists& lists, Work& work) {
  PairSets pairs{{}, Bits(lists.pair_count())};
  const RoundsGraph graph(lists, 2);
  Work plain_work;
  run_both(
      lists.pair_count(),
      [&] { for_each_stable_edge(graph, work, [&](Edge edge) { pairs.popular.set(graph.pair_of(edge)); }); },
      [&] { pairs.stable = stable_pairs(lists, plain_work); });
  work.add(plain_work.steps());
  for (PairId pair : below(lists.pair_count())) {
    if (pairs.stable[pair]) pairs.popular.set(pair);
  }
  return pairs;
}

}  // namespace popmatch::detail
