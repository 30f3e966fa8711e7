#include "stable/rounds.h"

#include "base/message.h"
#include "stable/graphs.h"
#include "stable/proposals.h"

namespace popmatch::detail {

Proposed propose_in_rounds(const Lists& lists, Id rounds, Work& work) {
  const RoundsGraph graph(lists, rounds);
  Proposals proposals(graph, work);
  proposals.run();
  Proposed proposed{.placement = Placement(lists.agents.count(), kNone),
                    .round = Array<Id>(lists.agents.count(), rounds - 1),
                    .rounds = rounds};
  for (Id agent : below(lists.agents.count())) {
    const Id position = proposals.held_position(agent);
    if (position == kNone) continue;
    proposed.placement[agent] = lists.agents.start[agent] + graph.list(agent).index(position);
    proposed.round[agent] = graph.list(agent).round(position);
  }
  return proposed;
}

Proposed propose_until_largest(const Lists& lists, Id largest_size, Work& work) {
  for (Id rounds = 1; std::uint64_t{rounds} * lists.pair_count() < kNone; rounds *= 2) {
    Proposed proposed = propose_in_rounds(lists, rounds, work);
    if (placed_count(proposed.placement) == largest_size) return proposed;
  }
  throw Error(concat("placing all needs more rounds of proposals than the limit allows for ",
                     count_of(lists.pair_count(), "pair")));
}

}  // namespace popmatch::detail
