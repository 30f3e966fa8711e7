#include "stable/places.h"

#include "stable/graphs.h"
#include "stable/proposals.h"

namespace popmatch::detail {
namespace {

template <class Graph, class Visit>
void for_each_stable_pair(const Graph& graph, Work& work, Visit visit) {
  Proposals proposals(graph, work);
  proposals.run();
  for (Id receiver : below(graph.receiver_count())) proposals.for_each_held(receiver, visit);
}

}  // namespace

Pairs stable_with_places(const Lists& lists, bool agents_propose, Work& work) {
  const PlainGraph graph(lists, agents_propose);
  Pairs pairs;
  for_each_stable_pair(graph, work, [&](Edge edge) { pairs.push_back(graph.pair_of(edge)); });
  return pairs;
}

Promoted popular_with_places(const Lists& lists, Work& work) {
  const RoundsOfPlaces graph(lists);
  Promoted found{{}, Bits(lists.pair_count())};
  for_each_stable_pair(graph, work, [&](Edge edge) {
    found.pairs.push_back(graph.pair_of(edge));
    if (!graph.is_first_round(edge)) found.late.set(found.pairs.back());
  });
  return found;
}

}  // namespace popmatch::detail
