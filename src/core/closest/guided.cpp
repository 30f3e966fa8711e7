#include "closest/guided.h"

#include <algorithm>
#include <utility>

namespace popmatch::detail {
namespace {

/// Moves the chosen entries to the fronts of their ties, and keeps the other side's mirrors right. `chosen`
/// is indexed by the entries of `side` as they stand before the move.
void put_first(Side& side, Side& opposite, const Bits& chosen) {
  if (!side.has_ties()) return;
  for (Id owner : below(side.count())) {
    // The position that the next chosen entry of the present tie moves to.
    Id front = side.start[owner];
    for (Id entry : side.entries(owner)) {
      if (side.tier[entry] != side.tier[std::min(front, entry)]) front = entry;
      if (!chosen[entry]) continue;
      std::swap(side.other[front], side.other[entry]);
      std::swap(side.mirror[front], side.mirror[entry]);
      opposite.mirror[side.mirror[entry]] = entry;
      opposite.mirror[side.mirror[front]] = front;
      ++front;
    }
  }
}

}  // namespace

Lists guided_by(const Lists& lists, const Pairs& guide) {
  Bits slots(lists.pair_count());
  for (PairId pair : guide) {
    if (pair != kNone) slots.set(lists.slot_of(pair));
  }
  Lists order = lists;
  put_first(order.agents, order.jobs, bits_of(lists, guide));
  put_first(order.jobs, order.agents, slots);
  return order;
}

void count_refusals(const Pairs& guide, const Bits& granted, Array<int>& refusals) {
  for (PairId pair : guide) {
    if (pair != kNone && !granted[pair]) ++refusals[pair];
  }
}

std::uint64_t total_rank_of(const MarketNetwork& market, const Pairs& pairs) {
  std::uint64_t total = 0;
  for (PairId pair : pairs) {
    if (pair != kNone) total += market.rank(pair);
  }
  return total;
}

}  // namespace popmatch::detail
