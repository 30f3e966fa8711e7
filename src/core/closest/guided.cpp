#include "closest/guided.h"

#include <algorithm>
#include <utility>

namespace popmatch::detail {
namespace {

/// `chosen` is by entry of this side, before it moves.
void put_first(Side& side, Side& opposite, const Bits& chosen) {
  for (Id owner : below(side.has_ties() ? side.count() : 0)) {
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

}  // namespace popmatch::detail
