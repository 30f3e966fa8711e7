#include "market/sublists.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

/// Returns where each entry went. The mirrors are still those of `from`.
template <class Keeps>
Array<Id> filter_side(const Side& from, Keeps keeps, Side& to) {
  Array<Id> moved(from.other.size());
  for (Id owner : below(from.count())) {
    Id previous = kNone;
    for (Id entry : from.entries(owner)) {
      if (!keeps(entry)) continue;
      moved[entry] = size_of(to.other);
      to.other.push_back(from.other[entry]);
      to.mirror.push_back(from.mirror[entry]);
      if (!from.has_ties()) continue;
      const bool tied = previous != kNone && from.tier[previous] == from.tier[entry];
      const Id step_down = tied ? 0 : 1;
      to.tier.push_back(previous == kNone ? 0 : to.tier.back() + step_down);
      previous = entry;
    }
    to.start.push_back(size_of(to.other));
  }
  to.forget_tiers_if_strict();
  return moved;
}

}  // namespace

Lists sublists(const Lists& lists, const Bits& keep, Array<Id> seats) {
  Lists kept{{}, {}, std::move(seats), lists.two_sided, lists.seats_vote, {}, lists.bounds};
  const Array<Id> pairs = filter_side(
      lists.agents, [&](PairId pair) { return keep[pair]; }, kept.agents);
  const Array<Id> slots = filter_side(
      lists.jobs, [&](SlotId slot) { return keep[lists.pair_at(slot)]; }, kept.jobs);
  for (Id& slot : kept.agents.mirror) slot = slots[slot];
  for (Id& pair : kept.jobs.mirror) pair = pairs[pair];
  for (SlotId slot : below(lists.pool_level.size())) {
    if (keep[lists.pair_at(slot)]) kept.pool_level.push_back(lists.pool_level[slot]);
  }
  kept.pools_tie = lists.pools_tie;
  kept.places = lists.places;
  kept.places_settled = lists.places_settled;
  kept.fit_places_to_lists();
  kept.stated_rank.reserve(kept.pair_count());
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (keep[pair]) kept.stated_rank.push_back(lists.rank(agent, pair));
    }
  }
  for (Id job : below(kept.seats.size())) {
    kept.seats[job] = std::min(kept.seats[job], kept.jobs.entries(job).size());
  }
  return kept;
}

Pairs translate(const Lists& from, const Pairs& pairs, const Lists& to) {
  Pairs moved = pairs;
  for (PairId& pair : moved) {
    if (pair != kNone) pair = to.agents.find(from.agent_of(pair), from.job_of(pair));
  }
  return moved;
}

}  // namespace popmatch::detail
