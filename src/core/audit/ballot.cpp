#include "audit/ballot.h"

#include <algorithm>

#include "audit/holders.h"

namespace popmatch::detail {
namespace {

Id add_arc(Ballot& ballot, Arc arc, int gain, PairId pair = kNone) {
  ballot.cost.push_back(static_cast<std::int8_t>(-gain));
  ballot.pair.push_back(pair);
  return ballot.network.add_arc(arc);
}

/// Leads each pair's arc to the seats instead of straight to its job.
void add_seats(Ballot& ballot, const MarketNetwork& market, const Placement& held, Ties ties) {
  const Lists& lists = market.lists;
  const Groups holders = holders_of(lists, held);
  ballot.network.node_count = Ballot::held_seat_node(market.root(), lists.jobs.count(), lists.agents.count());
  for (Id job : below(lists.jobs.count())) {
    const auto slots = holders[job];
    const auto seat = [&](Id at) {
      return at == slots.size()
                 ? Ballot::empty_seats_node(market.root(), job)
                 : Ballot::held_seat_node(market.root(), lists.jobs.count(), lists.agent_at(slots[at]));
    };
    for (Id at : below(slots.size())) {
      add_arc(ballot, {seat(at), market.job_node(job), 0, 1}, 1);
      add_arc(ballot, {seat(at), seat(at + 1), 0, lists.seats[job]}, 0);
    }
    add_arc(ballot, {seat(size_of(slots)), market.job_node(job), 0, lists.seats[job] - size_of(slots)}, 0);
    ballot.matched_ends += size_of(slots);
    Id next = 0;
    Id first_tied = 0;
    Id first_worse = 0;
    for (SlotId slot : lists.jobs.entries(job)) {
      const PairId pair = lists.pair_at(slot);
      if (next < slots.size() && slots[next] == slot) {
        ballot.network.arcs[pair].head = seat(next++);
        continue;
      }
      while (first_tied < slots.size() && lists.jobs.vote(slot, slots[first_tied]) < 0) ++first_tied;
      while (first_worse < slots.size() && lists.jobs.vote(slot, slots[first_worse]) <= 0) ++first_worse;
      const Arc arc = ballot.network.arcs[pair];
      const int gain = -ballot.cost[pair];
      ballot.network.arcs[pair].head = seat(first_worse);
      --ballot.cost[pair];
      if (arc.upper == 0) continue;
      if (first_worse > 0) add_arc(ballot, {arc.tail, seat(0), 0, 1}, gain - 1, pair);
      if (ties != Ties::kUse && first_tied < first_worse) {
        add_arc(ballot, {arc.tail, seat(first_tied), 0, 1}, gain, pair);
      }
    }
  }
}

}  // namespace

Ballot::Ballot(const MarketNetwork& market, Network rivals, const Pairs& held, Voters voters, Ties ties)
    : network(std::move(rivals)), cost(network.arcs.size()), pair(network.arcs.size(), kNone) {
  const Lists& lists = market.lists;
  const bool seats_vote = voters == Voters::kEverybody && lists.seats_vote;
  const Placement placement = as_placement(lists, held);
  for (Id agent : below(placement.size())) {
    const PairId own = placement[agent];
    matched_ends += own == kNone ? 0 : 1;
    for (PairId other : lists.agents.entries(agent)) {
      int vote = lists.agents.vote(other, own);
      if (vote == 0 && other != own && seats_vote && ties == Ties::kUse) vote = -1;
      cost[other] = static_cast<std::int8_t>(-vote - (own == kNone ? 0 : 1));
      pair[other] = other;
    }
  }
  if (seats_vote) add_seats(*this, market, placement, ties);
}

Pairs Ballot::rival_of(const Flow& flow) const {
  Pairs rival;
  for (Id arc : below(flow.size())) {
    if (flow[arc] > 0 && pair[arc] != kNone) rival.push_back(pair[arc]);
  }
  return rival;
}

}  // namespace popmatch::detail
