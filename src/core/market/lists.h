// The market as the algorithms see it: ranked lists in flat arrays, with no names.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/array.h"
#include "market/bounds.h"
#include "market/find_entry.h"

namespace popmatch::detail {

/// An entry of the agents' lists is called a pair, and one of the jobs' lists a slot.
using PairId = Numbered<struct PairTag>;
using SlotId = Numbered<struct SlotTag>;

/// One side's lists, end to end, each from best to worst.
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

  void forget_tiers_if_strict() {
    for (Id owner : below(has_ties() ? count() : 0)) {
      if (entries(owner).size() > 0 && tier[start[owner + 1] - 1] + 1 < entries(owner).size()) return;
    }
    tier = Array<Id>();
  }

  /// The entry in which `owner` lists `named`, or `kNone`.
  [[nodiscard]] Id find(Id owner, Id named) const { return find_entry(other, entries(owner), named); }

  /// 1, 0 or -1 as `entry` is better than, as good as or worse than `held`. `kNone` is worst.
  [[nodiscard]] int vote(Id entry, Id held) const {
    const Id offered = entry == kNone ? kNone : level(entry);
    const Id had = held == kNone ? kNone : level(held);
    return static_cast<int>(offered < had) - static_cast<int>(offered > had);
  }
};

/// A side that refuses the other side's entries.
template <class Entry>
struct SideOf : Side {
  [[nodiscard]] RangeOf<Entry> entries(Id owner) const { return {Side::entries(owner)}; }
  [[nodiscard]] Id level(Entry entry) const { return Side::level(entry); }
  [[nodiscard]] Entry find(Id owner, Id named) const { return Side::find(owner, named); }
  [[nodiscard]] int vote(Entry entry, Entry held) const { return Side::vote(entry, held); }
};

/// Every pair stands on both sides. In a one-sided market each job's list is a single tie.
struct Lists {
  SideOf<PairId> agents;
  SideOf<SlotId> jobs;
  /// Never more than the job's applicants. That changes no vote, and makes spare seats free of cost.
  Array<Id> seats;
  bool two_sided = false;
  /// They have none where the jobs rank nobody, nor with minimums, pools or blocs.
  bool seats_vote = false;
  /// For each pair, its rank among all that its agent listed. Empty while no pair has been left out.
  Array<Id> stated_rank{};
  Bounds bounds{};
  /// For each slot under a pool that ranks, its agent's level in that ranking. Empty if none ranks.
  Array<Id> pool_level{};
  bool pools_tie = false;
  /// By agent, and both empty if everybody has one place. `places` are those still open, and never more than
  /// the agent's pairs; `places_settled` are taken by pins.
  Array<Id> places{};
  Array<Id> places_settled{};

  [[nodiscard]] bool has_places() const { return !places.empty(); }
  [[nodiscard]] Id places_of(Id agent) const { return places.empty() ? 1 : places[agent]; }
  void fit_places_to_lists() {
    for (Id agent : below(places.size())) {
      places[agent] = std::min(places[agent], agents.entries(agent).size());
    }
    places_settled.resize(places.size());
  }

  [[nodiscard]] Id rank(Id agent, PairId pair) const {
    if (!stated_rank.empty()) return stated_rank[pair];
    return 1 + (agents.has_ties() ? agents.tier[pair] : pair - agents.start[agent]);
  }

  [[nodiscard]] Id pair_count() const { return size_of(agents.other); }
  [[nodiscard]] std::uint64_t bulk() const {
    return std::uint64_t{pair_count()} + agents.count() + jobs.count();
  }
  [[nodiscard]] Id job_of(PairId pair) const { return pair == kNone ? kNone : agents.other[pair]; }
  [[nodiscard]] SlotId slot_of(PairId pair) const { return agents.mirror[pair]; }
  [[nodiscard]] PairId pair_at(SlotId slot) const { return jobs.mirror[slot]; }
  [[nodiscard]] Id agent_at(SlotId slot) const { return jobs.other[slot]; }
  [[nodiscard]] Id agent_of(PairId pair) const { return agent_at(slot_of(pair)); }
  /// Faster if the guess is right, as a pair's index in a placement is.
  [[nodiscard]] Id agent_of(PairId pair, Id guess) const {
    return guess < agents.count() && pair >= agents.start[guess] && pair < agents.start[guess + 1]
               ? guess
               : agent_of(pair);
  }
  [[nodiscard]] const Side& side(bool of_agents) const {
    return of_agents ? static_cast<const Side&>(agents) : jobs;
  }
  [[nodiscard]] bool has_ties() const {
    return agents.has_ties() || (two_sided && jobs.has_ties()) || pools_tie;
  }
  [[nodiscard]] bool one_seat_each() const {
    for (Id count : seats) {
      if (count > 1) return false;
    }
    return true;
  }
};

/// A matching as each agent's pair, or `kNone`, where everybody has one place.
using Placement = Array<PairId>;
/// A matching as its pairs, in any order. `kNone` is passed over, so a placement is one of these too.
using Pairs = Array<PairId>;
using Witness = std::vector<std::int8_t>;

inline Placement as_placement(const Lists& lists, const Pairs& pairs) {
  Placement placement(lists.agents.count(), kNone);
  for (PairId pair : pairs) {
    if (pair != kNone) placement[lists.agent_of(pair)] = pair;
  }
  return placement;
}

inline Bits bits_of(const Lists& lists, const Pairs& pairs) {
  Bits held(lists.pair_count());
  for (PairId pair : pairs) {
    if (pair != kNone) held.set(pair);
  }
  return held;
}

inline Pairs pairs_among(const Lists& lists, const Bits& held) {
  Pairs pairs;
  for (PairId pair : below(lists.pair_count())) {
    if (held[pair]) pairs.push_back(pair);
  }
  return pairs;
}

inline Id placed_count(const Placement& placement) {
  Id count = 0;
  for (Id pair : placement) count += pair == kNone ? 0 : 1;
  return count;
}

}  // namespace popmatch::detail
