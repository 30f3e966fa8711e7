#include "audit/holders.h"
#include "base/parallel.h"
#include "market/constraints.h"

#include <algorithm>
#include <array>

namespace popmatch::detail {

Groups holders_of(const Lists& lists, const Pairs& held) {
  Bits slots(lists.pair_count());
  for (PairId pair : held) {
    if (pair != kNone) slots.set(lists.slot_of(pair));
  }
  Groups holders{Array<Id>(lists.jobs.start.size()), {}};
  holders.items.reserve(held.size());
  for (Id job : below(lists.jobs.count())) {
    for (SlotId slot : lists.jobs.entries(job)) {
      if (slots[slot]) holders.items.push_back(slot);
    }
    holders.start[job + 1] = size_of(holders.items);
  }
  return holders;
}

namespace {

/// What a job or a pool holds.
struct Holding {
  Id taken = 0;
  Id worst_level = 0;

  void add(Id level) { *this = {taken + 1, std::max(worst_level, level)}; }
};

/// The agent's worst pair, or `kNone` if it has an empty place.
PairId last_of_all_places(const Lists& lists, const Bits& held, Id agent) {
  Id left = lists.places[agent];
  for (PairId pair : lists.agents.entries(agent)) {
    if (held[pair] && --left == 0) return pair;
  }
  return kNone;
}

/// Says which empty seats a full pool would not give.
class PoolsVeto {
 public:
  PoolsVeto(const Lists& lists, const Pairs& held)
      : lists_(lists), jobs_(lists.jobs.count()), pools_(lists.bounds.pools.size()) {
    std::vector<IdPair> under;
    for (PairId pair : held) {
      const Id pool = pool_at(pair);
      if (pool == kNone) continue;
      under.emplace_back(lists.agent_of(pair), pool);
      jobs_[lists.job_of(pair)].add(lists.jobs.level(lists.slot_of(pair)));
      pools_[pool].add(lists.bounds.pools[pool].ranks ? lists.pool_level[lists.slot_of(pair)] : 0);
    }
    under_ = PairSet(std::move(under));
  }

  bool operator()(PairId pair) const {
    const Id pool = pool_at(pair);
    const Id job = lists_.job_of(pair);
    if (pool == kNone || jobs_[job].taken == lists_.seats[job]) return false;
    const Pool& limits = lists_.bounds.pools[pool];
    if (pools_[pool].taken < limits.capacity || under_.has(lists_.agent_of(pair), pool)) {
      return false;
    }
    const SlotId slot = lists_.slot_of(pair);
    return limits.ranks ? lists_.pool_level[slot] >= pools_[pool].worst_level
                        : lists_.jobs.level(slot) >= jobs_[job].worst_level;
  }

 private:
  [[nodiscard]] Id pool_at(PairId pair) const {
    return pair == kNone ? kNone : lists_.bounds.pool_of(lists_.job_of(pair));
  }

  const Lists& lists_;
  /// Each agent with each of its pools.
  PairSet under_;
  Array<Holding> jobs_, pools_;
};

}  // namespace

Array<Id> blocking_pairs(const Lists& lists, const Pairs& held) {
  Array<Holding> seats(lists.jobs.count());
  for (PairId pair : held) {
    if (pair != kNone) seats[lists.job_of(pair)].add(lists.jobs.level(lists.slot_of(pair)));
  }
  for (Id job : below(seats.size())) {
    if (seats[job].taken < lists.seats[job]) seats[job].worst_level = kNone;
  }
  const Bits is_held = lists.has_places() ? bits_of(lists, held) : Bits();
  std::array<Array<Id>, 2> halves;
  run_halves(lists.pair_count(), lists.agents.count(), [&](Range agents, int half) {
    for (Id agent : agents) {
      if (lists.places_of(agent) == 0) continue;
      const PairId least_liked = lists.has_places() ? last_of_all_places(lists, is_held, agent) : held[agent];
      for (PairId pair : lists.agents.entries(agent)) {
        if (lists.agents.vote(pair, least_liked) <= 0) break;
        if (lists.has_places() && is_held[pair]) continue;
        if (lists.jobs.level(lists.slot_of(pair)) < seats[lists.job_of(pair)].worst_level) {
          halves[half].push_back(pair);
        }
      }
    }
  });
  Array<Id> blocking = std::move(halves[0]);
  blocking.insert(blocking.end(), halves[1].begin(), halves[1].end());
  if (!lists.bounds.pools.empty()) std::erase_if(blocking, PoolsVeto(lists, held));
  return blocking;
}

}  // namespace popmatch::detail
