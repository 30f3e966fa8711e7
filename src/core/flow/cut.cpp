#include "flow/cut.h"

#include "graph/joined_sets.h"

namespace popmatch::detail {

NodePrices smallest_cut(const Network& network, const Bits& starved, Id origin) {
  // The starved nodes must send out too much, and so all the others must receive too much.
  const bool sends_too_much = !starved[origin];
  const auto is_inside = [&](Id node) { return starved[node] == sends_too_much; };
  JoinedSets pieces(network.node_count);
  for (const Arc& arc : network.arcs) {
    if (arc.upper == 0 || !is_inside(arc.tail) || !is_inside(arc.head)) continue;
    if (pieces.find(arc.tail) != pieces.find(arc.head)) pieces.join_into(pieces.find(arc.tail), arc.head);
  }
  // A piece's excess is the least flow that must cross its border one way, less the most that can cross back.
  Array<std::int64_t> excess(network.node_count);
  for (const Arc& arc : network.arcs) {
    if (is_inside(arc.tail) == is_inside(arc.head)) continue;
    const bool leaves = is_inside(arc.tail);
    const Id piece = pieces.find(leaves ? arc.tail : arc.head);
    if (leaves == sends_too_much) {
      excess[piece] += arc.lower;
    } else {
      excess[piece] -= arc.upper;
    }
  }
  Array<Id> size(network.node_count);
  for (Id node : below(size.size())) ++size[pieces.find(node)];
  Id smallest = kNone;
  for (Id piece : below(size.size())) {
    if (excess[piece] > 0 && (smallest == kNone || size[piece] < size[smallest])) smallest = piece;
  }
  NodePrices prices(network.node_count);
  for (Id node : below(prices.size())) {
    if (pieces.find(node) == smallest) prices[node] = sends_too_much ? -1 : 1;
  }
  return prices;
}

}  // namespace popmatch::detail
