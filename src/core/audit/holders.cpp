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

namespace {

/// What a job or a supervisor holds.
struct Holding {
  Id taken = 0;
  Id worst_level = 0;

  void add(Id level) { *this = {taken + 1, std::max(worst_level, level)}; }
};

/// Says which empty seats a full supervisor would not give.
class SupervisorsVeto {
 public:
  SupervisorsVeto(const Lists& lists, const Pairs& held)
      : lists_(lists), held_(held), jobs_(lists.jobs.count()), supervisors_(lists.bounds.supervisors.size()) {
    for (PairId pair : held) {
      const Id supervisor = supervisor_at(pair);
      if (supervisor == kNone) continue;
      jobs_[lists.job_of(pair)].add(lists.jobs.level(lists.slot_of(pair)));
      supervisors_[supervisor].add(
          lists.bounds.supervisors[supervisor].ranks ? lists.supervisor_level[lists.slot_of(pair)] : 0);
    }
  }

  bool operator()(PairId pair) const {
    const Id supervisor = supervisor_at(pair);
    const Id job = lists_.job_of(pair);
    if (supervisor == kNone || jobs_[job].taken == lists_.seats[job]) return false;
    const SupervisorBounds& limits = lists_.bounds.supervisors[supervisor];
    if (supervisors_[supervisor].taken < limits.capacity ||
        supervisor_at(held_[lists_.agent_of(pair)]) == supervisor) {
      return false;
    }
    const SlotId slot = lists_.slot_of(pair);
    return limits.ranks ? lists_.supervisor_level[slot] >= supervisors_[supervisor].worst_level
                        : lists_.jobs.level(slot) >= jobs_[job].worst_level;
  }

 private:
  [[nodiscard]] Id supervisor_at(PairId pair) const {
    return pair == kNone ? kNone : lists_.bounds.supervisor_of(lists_.job_of(pair));
  }

  const Lists& lists_;
  const Pairs& held_;
  Array<Holding> jobs_, supervisors_;
};

}  // namespace

Array<Id> blocking_pairs(const Lists& lists, const Placement& placement) {
  Array<Holding> seats(lists.jobs.count());
  for (PairId pair : placement) {
    if (pair != kNone) seats[lists.job_of(pair)].add(lists.jobs.level(lists.slot_of(pair)));
  }
  for (Id job : below(seats.size())) {
    if (seats[job].taken < lists.seats[job]) seats[job].worst_level = kNone;
  }
  Array<Id> blocking;
  for (Id agent : below(placement.size())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (lists.agents.vote(pair, placement[agent]) <= 0) break;
      if (lists.jobs.level(lists.slot_of(pair)) < seats[lists.job_of(pair)].worst_level) {
        blocking.push_back(pair);
      }
    }
  }
  if (!lists.bounds.supervisors.empty()) std::erase_if(blocking, SupervisorsVeto(lists, placement));
  return blocking;
}

}  // namespace popmatch::detail
