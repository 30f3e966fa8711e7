#include "audit/witness.h"

#include <algorithm>
#include <array>

#include "audit/holders.h"
#include "base/parallel.h"

namespace popmatch::detail {
namespace {

/// For each value -1, 0 and 1, the worst seat of a job that has it, since that seat is the most willing
/// to change. 0 is no such seat, `kNone` an empty seat, and otherwise it is the holder's level plus 1.
struct alignas(std::min<std::size_t>(16, __STDCPP_DEFAULT_NEW_ALIGNMENT__)) WorstSeats {
  std::array<Id, 3> by_value{};
};

template <bool kTiesUsed>
bool constraints_hold(const Lists& lists, const Placement& placement, const Witness& witness,
                      const Array<WorstSeats>& worst, Range agents) {
  bool holds = true;
  for (Id agent : agents) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (pair + 32 < lists.pair_count()) prefetch(&worst[lists.agents.other[pair + 32]]);
      const int vote = lists.agents.vote(pair, placement[agent]);
      const int slack = witness[agent] - (kTiesUsed && vote == 0 ? -1 : vote);
      // No value and no vote of a seat makes up for that, here or further down the list.
      if (slack == 2 && vote < 0) break;
      const Id level = lists.jobs.level(lists.slot_of(pair)) + 1;
      const auto& seats = worst[lists.agents.other[pair]].by_value;
      for (int value = -1; value <= 1; ++value) {
        const Id seat = seats[value + 1];
        const int seat_vote =
            static_cast<int>(level < seat) - static_cast<int>(kTiesUsed ? level >= seat : level > seat);
        holds &= static_cast<int>(pair == placement[agent]) + static_cast<int>(seat == 0) +
                     static_cast<int>(slack - value >= seat_vote) >
                 0;
      }
    }
  }
  return holds;
}

class WitnessFinder {
 public:
  WitnessFinder(const Lists& lists, const Placement& placement, Ties ties)
      : lists_(lists),
        placement_(placement),
        tie_(ties == Ties::kUse ? -1 : 0),
        holders_(holders_of(lists, placement)),
        jobs_(lists.jobs.count()) {
    for (Id job : below(jobs_.size())) {
      const Range held = holders_.range(job);
      for (Id cap = 0; cap < 2; ++cap) move_cursor(job, cap, held.last);
      jobs_[job].worst = held.size() == 0 ? 0 : level_of(held.last - 1);
      jobs_[job].has_empty_seat = held.size() < lists.seats[job];
    }
    witness_.resize(placement.size());
    for (Id agent : below(placement.size())) witness_[agent] = placement[agent] == kNone ? 0 : 1;
  }

  WitnessSearch run(Work& work) && {
    for (next_ = 0; next_ < placement_.size();) {
      fallen_.assign(1, next_++);
      while (!fallen_.empty()) {
        const Id agent = fallen_.back();
        fallen_.pop_back();
        work.add(1 + lists_.agents.entries(agent).size());
        if (!constrain_holders(agent)) return {{}, agent};
      }
    }
    return {std::move(witness_), kNone};
  }

 private:
  /// Levels are stored plus 1, so that 0 can say that there is no such holder.
  struct Job {
    /// The worst holder whose value has not been capped at -1, and at 0.
    std::array<Id, 2> uncapped;
    Id worst : 31;
    bool has_empty_seat : 1;
  };

  [[nodiscard]] Id level_of(Id holder) const { return lists_.jobs.level(holders_.items[holder]) + 1; }

  void move_cursor(Id job, Id cap, Id to) {
    cursors_[2 * std::size_t{job} + cap] = to;
    jobs_[job].uncapped[cap] = to == holders_.start[job] ? 0 : level_of(to - 1);
  }

  /// Caps the value of every holder of `job` from this level on. Returns false if one must go below -1.
  bool cap_from(Id job, Id level, int value) {
    if (value >= 1) return true;
    if (value < -1) return jobs_[job].worst < level;
    const auto cap = static_cast<Id>(value + 1);
    while (jobs_[job].uncapped[cap] >= level) {
      const Id holder = cursors_[2 * std::size_t{job} + cap] - 1;
      const Id agent = lists_.agent_at(holders_.items[holder]);
      move_cursor(job, cap, holder);
      if (witness_[agent] <= value) continue;
      witness_[agent] = static_cast<std::int8_t>(value);
      if (agent < next_) fallen_.push_back(agent);
    }
    return true;
  }

  bool constrain_holders(Id agent) {
    for (PairId pair : lists_.agents.entries(agent)) {
      const int vote = lists_.agents.vote(pair, placement_[agent]);
      const int slack = witness_[agent] - (vote == 0 ? tie_ : vote);
      if (slack == 2) break;
      if (pair == placement_[agent]) continue;
      if (pair + 16 < lists_.pair_count()) prefetch(&jobs_[lists_.agents.other[pair + 16]]);
      const Id job = lists_.agents.other[pair];
      const Id level = lists_.jobs.level(lists_.slot_of(pair)) + 1;
      if (jobs_[job].has_empty_seat && slack < 1) return false;
      if (!cap_from(job, level + 1, slack - 1) || !cap_from(job, level, slack - tie_) ||
          !cap_from(job, 1, slack + 1)) {
        return false;
      }
    }
    return true;
  }

  const Lists& lists_;
  const Placement& placement_;
  int tie_;
  Groups holders_;
  Array<Job> jobs_;
  Array<Id> cursors_ = Array<Id>(2 * jobs_.size());
  Witness witness_;
  Array<Id> fallen_;
  Id next_ = 0;
};

}  // namespace

bool witness_holds(const Lists& lists, const Placement& placement, const Witness& witness, Ties ties) {
  if (witness.size() != placement.size()) return false;
  Array<WorstSeats> worst(lists.jobs.count());
  Array<Id> empty = lists.seats;
  for (Id agent : below(placement.size())) {
    const PairId pair = placement[agent];
    if (witness[agent] < -1 || witness[agent] > 1 || (pair == kNone && witness[agent] != 0)) return false;
    if (pair == kNone) continue;
    --empty[lists.agents.other[pair]];
    Id& seat = worst[lists.agents.other[pair]].by_value[witness[agent] + 1];
    seat = std::max(seat, lists.jobs.level(lists.slot_of(pair)) + 1);
  }
  for (Id job : below(empty.size())) {
    if (empty[job] > 0) worst[job].by_value[1] = kNone;
  }
  std::array<bool, 2> holds{};
  run_halves(lists.pair_count(), size_of(placement), [&](Range agents, int half) {
    holds[half] = (ties == Ties::kUse ? constraints_hold<true>
                                      : constraints_hold<false>)(lists, placement, witness, worst, agents);
  });
  return holds[0] && holds[1];
}

WitnessSearch find_witness(const Lists& lists, const Placement& placement, Work& work, Ties ties) {
  return WitnessFinder(lists, placement, ties).run(work);
}

}  // namespace popmatch::detail
