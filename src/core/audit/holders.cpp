#include "audit/holders.h"

#include <algorithm>

namespace popmatch::detail {

Groups holders_of(const Lists& lists, const Placement& placement) {
  Bits held(lists.pair_count());
  for (PairId pair : placement) {
    if (pair != kNone) held.set(lists.slot_of(pair));
  }
  Groups holders{Array<Id>(lists.jobs.start.size()), {}};
  holders.items.reserve(placement.size());
  for (Id job : below(lists.jobs.count())) {
    for (SlotId slot : lists.jobs.entries(job)) {
      if (held[slot]) holders.items.push_back(slot);
    }
    holders.start[job + 1] = size_of(holders.items);
  }
  return holders;
}

Array<Id> blocking_pairs(const Lists& lists, const Placement& placement) {
  struct Seats {
    Id taken = 0;
    Id worst_level = 0;
  };
  Array<Seats> seats(lists.jobs.count());
  for (PairId pair : placement) {
    if (pair == kNone) continue;
    Seats& job = seats[lists.agents.other[pair]];
    job = {job.taken + 1, std::max(job.worst_level, lists.jobs.level(lists.slot_of(pair)))};
  }
  for (Id job : below(seats.size())) {
    if (seats[job].taken < lists.seats[job]) seats[job].worst_level = kNone;
  }
  Array<Id> blocking;
  for (Id agent : below(placement.size())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (lists.agents.vote(pair, placement[agent]) <= 0) break;
      const Id level = lists.jobs.level(lists.slot_of(pair));
      if (level < seats[lists.agents.other[pair]].worst_level) blocking.push_back(pair);
    }
  }
  return blocking;
}

}  // namespace popmatch::detail
