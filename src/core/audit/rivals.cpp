#include "audit/rivals.h"

#include "audit/ballot.h"
#include "audit/finders.h"
#include "audit/place_witness.h"
#include "audit/validity.h"
#include "audit/witness.h"
#include "popmatch/error.h"

namespace popmatch::detail {

Rivals::Rivals(const Lists& lists, const Pairs& held, bool place_all, Id within, PriceBook& book)
    : lists_(lists), held_(held), place_all_(place_all), within_(within), book_(book) {
  if (!place_all) return;
  face();
  for (const Measure& measure : market().reach()) {
    meets_the_aim_ = meets_the_aim_ && attains(measure, *face_);
  }
}

const AuditNetwork& Rivals::market() { return market_ ? *market_ : market_.emplace(lists_); }

const Face& Rivals::face() {
  if (face_) return *face_;
  flow_ = market().flow_of(held_);
  if (!face_.emplace(market().within()).admits(flow_)) {
    throw InternalError("a valid matching is no circulation");
  }
  return *face_;
}

bool Rivals::attains(const Measure& measure, Face& face) {
  const NodePrices prices = book_.prices_for(measure, within_, face.network(), flow_, market().root());
  const std::int64_t own = face.cost_of(measure.cost, flow_);
  return face.narrow(measure.cost, prices) == own;
}

bool Rivals::proves(Profile profile) {
  Face best = face();
  switch (profile) {
    case Profile::kNone: return true;
    case Profile::kLeastTotal: return attains(market().total_rank(), best);
    case Profile::kMostAtTheTop: return has_most_at_the_top(best);
    case Profile::kFewestAtTheBottom: return has_fewest_at_the_bottom(best);
  }
  return false;
}

std::set<Id> Rivals::open_ranks(const Face& face) {
  std::set<Id> ranks;
  for (Id arc : face.live()) ranks.insert(market().rank_of(arc));
  ranks.erase(0);
  return ranks;
}

// A rank whose pairs are all fixed needs no step.
bool Rivals::has_most_at_the_top(Face& best) {
  for (Id done = 0;;) {
    const std::set<Id> ranks = open_ranks(best);
    const auto next = ranks.upper_bound(done);
    if (next == ranks.end()) return true;
    done = *next;
    if (!attains(market().at_rank(done, -1), best)) return false;
  }
}

bool Rivals::has_fewest_at_the_bottom(Face& best) {
  Id worst = 0;
  for (PairId pair : held_) {
    if (pair != kNone) worst = std::max(worst, market().rank_of(pair));
  }
  if (!attains(market().beyond_rank(worst), best)) return false;
  for (Id done = worst + 1;;) {
    const std::set<Id> ranks = open_ranks(best);
    const auto after_next = ranks.lower_bound(done);
    if (after_next == ranks.begin()) return true;
    done = *std::prev(after_next);
    // The size and the other ranks leave no choice of how many have their first.
    if (done == 1) return true;
    if (!attains(market().at_rank(done, 1), best)) return false;
  }
}

bool Rivals::needs_a_flow(Voters voters, Ties ties) const {
  const bool ties_vote =
      ties == Ties::kUse && voters == Voters::kEverybody && lists_.seats_vote && lists_.has_ties();
  return !are_all_matchings() || ties_vote;
}

Challenge Rivals::challenge_by_flow(Voters voters, Ties ties, PriceStep& step) {
  const Ballot ballot(market(), face().network(), held_, voters, ties);
  const Cost cost = [&](Id arc) { return ballot.cost[arc]; };
  const CheapestFlow strongest = find_cheapest(ballot.network, cost, {}, market().root());
  ballot.save(strongest.prices, step);
  const std::int64_t most = ballot.lead(Face(ballot.network).narrow(cost, ballot.load(step)));
  Pairs rival = ballot.rival_of(strongest.flow);
  if (!face().admits(market().flow_of(rival)) ||
      votes_of(hold_election(lists_, held_, rival, ties), voters).lead() != most) {
    throw InternalError("a margin and its rival do not agree");
  }
  return {static_cast<Id>(most), std::move(rival)};
}

// The linear tests come first; a margin is only worked out for a matching that fails its test.
Challenge Rivals::challenge(Voters voters, Ties ties) {
  if (are_all_matchings()) {
    Work work;
    const bool wins =
        voters == Voters::kEverybody && lists_.seats_vote
            ? witness_holds(lists_, held_, find_witness(lists_, held_, work, ties).witness, ties)
            : is_valid_throughout(lists_, held_);
    if (wins) return {};
  }
  PriceStep step;
  return needs_a_flow(voters, ties) ? challenge_by_flow(voters, ties, step)
                                    : proved_margin(lists_, held_, voters);
}

bool Rivals::has_margin(Id margin, Voters voters, Ties ties) {
  if (are_all_matchings()) return challenge(voters, ties).margin == margin;
  if (const PriceStep* witness = book_.find(kWitnessOfPlaces, within_);
      witness != nullptr && voters == Voters::kEverybody && margin == 0) {
    return lists_.has_places() && witness_of_places_holds(lists_, held_, *witness, ties);
  }
  PriceStep found{voters == Voters::kAgents ? "agent margin" : "margin", within_};
  const PriceStep* given = book_.find(found.objective, within_);
  if (given == nullptr) {
    const Id actual = challenge_by_flow(voters, ties, found).margin;
    book_.write(std::move(found));
    return actual == margin;
  }
  const Ballot ballot(market(), face().network(), held_, voters, ties);
  const std::int64_t most =
      ballot.lead(Face(ballot.network).narrow([&](Id arc) { return ballot.cost[arc]; }, ballot.load(*given)));
  return most == margin && (margin == 0 || challenge(voters, ties).margin == margin);
}

}  // namespace popmatch::detail
