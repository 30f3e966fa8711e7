// The vote against one matching, as costs on a network whose circulations are its rivals.
//
// A pair's arc gains its agent's vote. Where seats vote, each job's held seats form a chain from the best
// holder to the worst, which ends at its empty seats. A newcomer enters the chain at the first seat that
// gives some vote, gains that vote, and moves on to any later seat; so seats are never multiplied by pairs.
// Each holder and held seat gains 1 for being matched at all, since it would vote against the rival
// otherwise.
//
// Where agents take several places, those form such a chain too, with the flow running the other way. A
// pair's own arc then stands between two nodes of its own, so that it is used once.
#pragma once

#include "audit/election.h"
#include "audit/network.h"
#include "audit/prices.h"

namespace popmatch::detail {

struct Ballot {
  /// `rivals` is the market's network, with bounds that every rival meets.
  Ballot(const AuditNetwork& market, Network rivals, const Pairs& held, Voters voters, Ties ties);

  /// After the market's own nodes come one for each job's empty seats, and one for each agent's seat. With
  /// several places, that one is for the agent's empty places instead.
  static Id empty_seats_node(Id root, Id job) { return root + 1 + job; }
  static Id held_seat_node(Id root, Id job_count, Id agent) { return root + 1 + job_count + agent; }

  [[nodiscard]] std::int64_t lead(std::int64_t cost) const { return -cost - matched_ends; }
  [[nodiscard]] Pairs rival_of(const Flow& flow) const;

  /// Prices as a result holds them, and back. Those of a pair's own nodes follow from the others.
  void save(const NodePrices& prices, PriceStep& step) const;
  [[nodiscard]] NodePrices load(const PriceStep& step) const;

  Network network;
  // By arc.
  Array<std::int8_t> cost;
  Array<PairId> pair;
  std::int64_t matched_ends = 0;

 private:
  friend class BallotBuilder;

  const Lists& lists_;
  /// With several places: the nodes from here on belong to pairs.
  Id first_pair_node_ = kNone;
  Bits held_;
};

}  // namespace popmatch::detail
