#include "flow/cut.h"

#include "graph/joined_sets.h"

namespace popmatch::detail {

NodePrices smallest_cut(const Network& network, const Bits& starved, Id origin) {
  const bool sends = !starved[origin];
  const auto is_inside = [&](Id node) { return starved[node] == sends; };
  JoinedSets pieces(network.node_count);
  for (const Arc& arc : network.arcs) {
    if (arc.upper > 0 && is_inside(arc.tail) && is_inside(arc.head) &&
        pieces.find(arc.tail) != pieces.find(arc.head)) {
      pieces.join_into(pieces.find(arc.tail), arc.head);
    }
  }
  Array<std::int64_t> excess(network.node_count);
  for (const Arc& arc : network.arcs) {
    if (is_inside(arc.tail) == is_inside(arc.head)) continue;
    excess[pieces.find(is_inside(arc.tail) ? arc.tail : arc.head)] +=
        is_inside(arc.tail) == sends ? arc.lower : -std::int64_t{arc.upper};
  }
  Array<Id> size(network.node_count);
  for (Id node : below(size.size())) ++size[pieces.find(node)];
  Id best = kNone;
  for (Id piece : below(size.size())) {
    if (excess[piece] > 0 && (best == kNone || size[piece] < size[best])) best = piece;
  }
  NodePrices prices(network.node_count);
  for (Id node : below(prices.size())) prices[node] = pieces.find(node) != best ? 0 : sends ? -1 : 1;
  return prices;
}

}  // namespace popmatch::detail
