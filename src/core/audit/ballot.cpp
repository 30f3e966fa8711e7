#include "audit/ballot.h"

#include <algorithm>

#include "audit/holders.h"

namespace popmatch::detail {
namespace {

enum PairNode : Id { kItsPlace, kItsSeat, kEntry, kExit, kNodesOfAPair };

}  // namespace

class BallotBuilder {
 public:
  BallotBuilder(Ballot& ballot, const AuditNetwork& market, bool ties_abstain)
      : ballot_(ballot),
        market_(market),
        lists_(market.lists),
        arcs_(ballot.network.arcs),
        ties_abstain_(ties_abstain) {}

  void add_votes_of_one_place(const Placement& placement) {
    for (Id agent : below(placement.size())) {
      const PairId own = placement[agent];
      ballot_.matched_ends += own == kNone ? 0 : 1;
      for (PairId other : lists_.agents.entries(agent)) {
        int vote = lists_.agents.vote(other, own);
        const bool is_moved_for_nothing = vote == 0 && other != own;
        if (is_moved_for_nothing && !ties_abstain_) vote = -1;
        const int for_being_placed = own == kNone ? 0 : 1;
        ballot_.cost[other] = static_cast<std::int8_t>(-vote - for_being_placed);
      }
    }
  }

  void add_places() {
    ballot_.first_pair_node_ =
        Ballot::held_seat_node(market_.root(), lists_.jobs.count(), lists_.agents.count());
    ballot_.network.node_count = node_of(lists_.pair_count(), kItsPlace);
    Array<Id> own;
    for (Id agent : below(lists_.agents.count())) {
      own.clear();
      for (PairId pair : lists_.agents.entries(agent)) {
        if (ballot_.held_[pair]) own.push_back(pair);
      }
      const auto place = [&](Id at) {
        return at == own.size() ? Ballot::held_seat_node(market_.root(), lists_.jobs.count(), agent)
                                : node_of(own[at], kItsPlace);
      };
      for (Id at : below(own.size())) {
        add_arc({agent, place(at), 0, 1}, 1);
        add_arc({place(at + 1), place(at), 0, lists_.places[agent]}, 0);
      }
      add_arc({agent, place(size_of(own)), 0, lists_.places[agent] - size_of(own)}, 0);
      ballot_.matched_ends += size_of(own);
      for_each_way(lists_.side(true), agent, own, [&](Id pair, Id at, int vote) {
        arcs_[pair].tail = node_of(pair, kEntry);
        if (arcs_[pair].upper > 0) add_arc({place(at), node_of(pair, kEntry), 0, 1}, vote);
      });
    }
  }

  /// Leads each pair's arc to the seats instead of straight to its job.
  void add_seats(const Pairs& held) {
    const Groups holders = holders_of(lists_, held);
    if (!lists_.has_places()) {
      ballot_.network.node_count =
          Ballot::held_seat_node(market_.root(), lists_.jobs.count(), lists_.agents.count());
    }
    for (Id job : below(lists_.jobs.count())) {
      const auto slots = holders[job];
      const auto seat = [&](Id at) {
        if (at == slots.size()) return Ballot::empty_seats_node(market_.root(), job);
        return lists_.has_places()
                   ? node_of(lists_.pair_at(slots[at]), kItsSeat)
                   : Ballot::held_seat_node(market_.root(), lists_.jobs.count(), lists_.agent_at(slots[at]));
      };
      for (Id at : below(slots.size())) {
        add_arc({seat(at), market_.job_node(job), 0, 1}, 1);
        add_arc({seat(at), seat(at + 1), 0, lists_.seats[job]}, 0);
      }
      add_arc({seat(size_of(slots)), market_.job_node(job), 0, lists_.seats[job] - size_of(slots)}, 0);
      ballot_.matched_ends += size_of(slots);
      for_each_way(lists_.side(false), job, slots, [&](Id slot, Id at, int vote) {
        lead_to_seat(lists_.pair_at(slot), seat(at), vote, at < slots.size() && slots[at] == slot);
      });
    }
  }

 private:
  [[nodiscard]] Id node_of(Id pair, PairNode which) const {
    return ballot_.first_pair_node_ + kNodesOfAPair * pair + which;
  }

  void add_arc(Arc arc, int gain, PairId pair = kNone) {
    ballot_.cost.push_back(static_cast<std::int8_t>(-gain));
    ballot_.pair.push_back(pair);
    ballot_.network.add_arc(arc);
  }

  /// Calls `way(entry, at, vote)` for each place in the chain of `held` where an entry of this list may join
  /// it, best vote first. A held entry joins at its own.
  template <class Way>
  void for_each_way(const Side& side, Id owner, std::span<const Id> held, Way way) const {
    Id next = 0;
    Id first_tied = 0;
    Id first_worse = 0;
    for (Id entry : side.entries(owner)) {
      if (next < held.size() && held[next] == entry) {
        way(entry, next++, 0);
        continue;
      }
      while (first_tied < held.size() && side.vote(entry, held[first_tied]) < 0) ++first_tied;
      while (first_worse < held.size() && side.vote(entry, held[first_worse]) <= 0) ++first_worse;
      way(entry, first_worse, 1);
      if (first_worse > 0) way(entry, 0, -1);
      if (ties_abstain_ && first_tied < first_worse) way(entry, first_tied, 0);
    }
  }

  /// With one place the pair's own arc takes the first way, and twins of it the others.
  void lead_to_seat(PairId pair, Id seat, int vote, bool is_held) {
    const Arc arc = arcs_[pair];
    if (lists_.has_places()) {
      arcs_[pair].head = node_of(pair, kExit);
      if (arc.upper > 0) add_arc({node_of(pair, kExit), seat, 0, 1}, vote);
    } else if (is_held || vote == 1) {
      arcs_[pair].head = seat;
      ballot_.cost[pair] = static_cast<std::int8_t>(ballot_.cost[pair] - vote);
    } else if (arc.upper > 0) {
      add_arc({arc.tail, seat, 0, 1}, -ballot_.cost[pair] - 1 + vote, pair);
    }
  }

  Ballot& ballot_;
  const AuditNetwork& market_;
  const Lists& lists_;
  Array<Arc>& arcs_;
  bool ties_abstain_;
};

Ballot::Ballot(const AuditNetwork& market, Network rivals, const Pairs& held, Voters voters, Ties ties)
    : network(std::move(rivals)),
      cost(network.arcs.size()),
      pair(network.arcs.size(), kNone),
      lists_(market.lists),
      held_(bits_of(lists_, held)) {
  const bool seats_vote = voters == Voters::kEverybody && lists_.seats_vote;
  for (Id own : below(lists_.pair_count())) pair[own] = own;
  BallotBuilder builder(*this, market, !seats_vote || ties != Ties::kUse);
  if (lists_.has_places()) {
    builder.add_places();
  } else {
    builder.add_votes_of_one_place(as_placement(lists_, held));
  }
  if (seats_vote) builder.add_seats(held);
}

Pairs Ballot::rival_of(const Flow& flow) const {
  Pairs rival;
  for (Id arc : below(flow.size())) {
    if (flow[arc] > 0 && pair[arc] != kNone) rival.push_back(pair[arc]);
  }
  return rival;
}

void Ballot::save(const NodePrices& prices, PriceStep& step) const {
  for (Id node : below(std::min<std::size_t>(prices.size(), first_pair_node_))) {
    if (prices[node] != 0) step.prices.emplace_back(node, prices[node]);
  }
  if (!lists_.has_places()) return;
  for (PairId own : below(lists_.pair_count())) {
    const Id first = first_pair_node_ + kNodesOfAPair * own;
    if (held_[own]) {
      step.held.push_back(
          {lists_.agent_of(own), lists_.job_of(own), prices[first + kItsPlace], prices[first + kItsSeat]});
    }
  }
}

NodePrices Ballot::load(const PriceStep& step) const {
  NodePrices prices(network.node_count);
  for (const auto& [node, price] : step.prices) {
    if (node < std::min(network.node_count, first_pair_node_)) prices[node] = price;
  }
  if (!lists_.has_places()) return prices;
  for (const auto& [agent, job, place, seat] : step.held) {
    const PairId own = agent < lists_.agents.count() ? lists_.agents.find(agent, job) : PairId{kNone};
    if (own == kNone) continue;
    prices[first_pair_node_ + kNodesOfAPair * own + kItsPlace] = place;
    prices[first_pair_node_ + kNodesOfAPair * own + kItsSeat] = seat;
  }
  // An entry is as cheap, and an exit as dear, as leaves no arc to or from the chains with a negative reduced
  // cost.
  Bits is_priced(network.node_count);
  const auto is_a = [&](Id node, PairNode which) {
    return node >= first_pair_node_ && (node - first_pair_node_) % kNodesOfAPair == which;
  };
  const auto bound = [&](Id node, std::int64_t price, int sign) {
    if (!is_priced[node] || sign * price > sign * prices[node]) prices[node] = price;
    is_priced.set(node);
  };
  for (Id id : below(network.arcs.size())) {
    const Arc& arc = network.arcs[id];
    if (is_a(arc.head, kEntry)) bound(arc.head, prices[arc.tail] - cost[id], 1);
    if (is_a(arc.tail, kExit)) bound(arc.tail, prices[arc.head] + cost[id], -1);
  }
  return prices;
}

}  // namespace popmatch::detail
