// The market as the algorithms see it: ranked lists in flat arrays, with no names.
#pragma once

#include <cstdint>
#include <vector>

#include "base/array.h"

namespace popmatch::detail {

/// One side's lists, end to end, each from best to worst. An entry of the agents' side is called a
/// pair, and one of the jobs' side a slot.
struct Side {
  Array<Id> start{0};
  /// Whom each entry names.
  Array<Id> other;
  /// The same pair's entry on the other side, which is also its rank there.
  Array<Id> mirror;
  /// Empty when every list is strict. It never falls along a list.
  Array<Id> tier;

  [[nodiscard]] Id count() const { return size_of(start) - 1; }
  [[nodiscard]] Range entries(Id owner) const { return {start[owner], start[owner + 1]}; }
  [[nodiscard]] bool has_ties() const { return !tier.empty(); }
  /// Within one list, a lower level is better and equal levels are tied.
  [[nodiscard]] Id level(Id entry) const { return tier.empty() ? entry : tier[entry]; }

  /// The entry in which `owner` lists `named`, or `kNone`.
  [[nodiscard]] Id find(Id owner, Id named) const {
    for (Id entry : entries(owner)) {
      if (other[entry] == named) return entry;
    }
    return kNone;
  }

  /// 1, 0 or -1 as `entry` is better than, as good as or worse than `held`. `kNone` is worst.
  [[nodiscard]] int vote(Id entry, Id held) const {
    const Id offered = entry == kNone ? kNone : level(entry);
    const Id had = held == kNone ? kNone : level(held);
    return static_cast<int>(offered < had) - static_cast<int>(offered > had);
  }
};

/// Every pair stands on both sides. In a one-sided market each job's list is a single tie.
struct Lists {
  Side agents;
  Side jobs;
  /// Never more than the job's applicants. That changes no vote, and makes spare seats free of cost.
  Array<Id> seats;
  bool two_sided = false;

  [[nodiscard]] Id pair_count() const { return size_of(agents.other); }
  [[nodiscard]] std::uint64_t bulk() const {
    return std::uint64_t{pair_count()} + agents.count() + jobs.count();
  }
  [[nodiscard]] Id job_of(Id pair) const { return pair == kNone ? kNone : agents.other[pair]; }
  [[nodiscard]] Id agent_of(Id pair) const { return jobs.other[agents.mirror[pair]]; }
  [[nodiscard]] bool has_ties() const { return agents.has_ties() || (two_sided && jobs.has_ties()); }
  [[nodiscard]] bool one_seat_each() const {
    for (Id count : seats) {
      if (count > 1) return false;
    }
    return true;
  }
};

/// A matching as each agent's pair, or `kNone`.
using Placement = Array<Id>;
using Witness = std::vector<std::int8_t>;

inline Id placed_count(const Placement& placement) {
  Id count = 0;
  for (Id pair : placement) count += pair == kNone ? 0 : 1;
  return count;
}

}  // namespace popmatch::detail
