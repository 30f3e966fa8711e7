#include "audit/replay.h"

#include "audit/validity.h"
#include "base/words.h"

namespace popmatch::detail {
namespace {

/// An edge of the doubled graph: an entry of its proposer's list in either round, or one of its twin edges.
struct Copy {
  Party from;
  Round round;
  Id index;
};

class Replay {
 public:
  Replay(const Lists& lists, Validity valid)
      : lists_(lists),
        valid_(std::move(valid)),
        states_(lists.agents.count() + lists.jobs.count()),
        standing_(6 * std::size_t{lists.pair_count()} + lists.agents.count()) {
    for (Id id : below(lists.agents.count())) state({false, id}).limit = edge_count({false, id});
    for (Id id : below(lists.jobs.count())) state({true, id}).limit = edge_count({true, id});
  }

  /// If set, it gathers the parties whose allowed edges are struck.
  std::vector<Party>* turned_away = nullptr;

  void assume(Assumption assumption) {
    bool first = true;
    for (PairId pair : lists_.agents.entries(assumption.agent)) {
      if (lists_.seats[lists_.job_of(pair)] == 0) continue;
      if (first != assumption.gets_first_choice) valid_.pair.clear(pair);
      first = false;
    }
    if (assumption.gets_first_choice) valid_.may_be_unplaced.clear(assumption.agent);
  }

  /// Returns false unless the proposer has fewer better edges left than seats.
  bool apply(const Offer& offer) {
    const Party from = offer.from;
    for (; state(from).passed < edge_count(from); pass(from)) {
      if (state(from).alive >= seats(from)) return false;
      const Copy copy = copy_at(from, state(from).passed);
      if (copy.round != offer.round || (copy.round != Round::kTwin && receiver(copy).id != offer.to)) {
        continue;
      }
      pass(from);
      receive(copy);
      return true;
    }
    return false;
  }

  /// Makes the party's forced offers, and gathers in `waiting` those who lose one to them. Returns false if
  /// it is stuck. It must not be mixed with `apply`: here no edge is passed over, so of the edges that are
  /// struck only those that stood need a visit.
  bool offer_all(Party from, std::vector<Party>& waiting) {
    State& own = state(from);
    const Id quota = seats(from);
    const Id edges = edge_count(from);
    while (own.alive < quota) {
      if (own.passed == edges) return false;
      const Copy copy = copy_at(from, own.passed++);
      const Party to = receiver(copy);
      State& held = state(to);
      const Id offered = rank(copy);
      if (offered >= held.limit) continue;
      const bool is_live = is_allowed(copy);
      // With one seat, an offer of either kind strikes all that is worse.
      if (!is_live || seats(to) == 1) {
        while (held.standing > 0 && held.limit > offered) strike_if_standing(to, waiting);
        held.limit = offered + static_cast<Id>(is_live);
      }
      if (!is_live) continue;
      ++own.alive;
      stand(to, offered);
      while (has_edge_to_strike(to)) strike_if_standing(to, waiting);
    }
    return true;
  }

  bool has_offered_its_twin(Party party) { return state(party).passed > 2 * entries(party).size(); }

  bool is_stuck(Party party) {
    while (state(party).passed < edge_count(party)) pass(party);
    return state(party).alive < seats(party);
  }

 private:
  struct State {
    Id passed = 0;    // As a proposer: how far down its list the replay is,
    Id alive = 0;     // and how many of those edges are not struck.
    Id limit = 0;     // As a receiver: edges from this rank on are struck,
    Id standing = 0;  // and this many of the others have been offered.
  };

  State& state(Party party) { return states_[party.is_job ? lists_.agents.count() + party.id : party.id]; }
  [[nodiscard]] const Side& side(Party party) const { return lists_.side(!party.is_job); }
  [[nodiscard]] Range entries(Party party) const { return side(party).entries(party.id); }
  [[nodiscard]] Id seats(Party party) const { return party.is_job ? lists_.seats[party.id] : 1; }
  [[nodiscard]] Id edge_count(Party party) const { return 2 * entries(party).size() + seats(party); }
  [[nodiscard]] Id bit(Party party, Id rank) const {
    return rank + 3 * entries(party).first +
           (party.is_job ? 3 * lists_.pair_count() + lists_.agents.count() : party.id);
  }

  [[nodiscard]] Copy copy_at(Party from, Id position) const {
    const Id length = entries(from).size();
    if (position < length) return {from, Round::kFirst, position};
    if (position < 2 * length) return {from, Round::kSecond, position - length};
    return {from, Round::kTwin, position - 2 * length};
  }
  [[nodiscard]] Id position(Copy copy) const {
    const Id rounds_before = static_cast<Id>(copy.round) - static_cast<Id>(Round::kFirst);
    return rounds_before * entries(copy.from).size() + copy.index;
  }

  [[nodiscard]] Party receiver(Copy copy) const {
    if (copy.round == Round::kTwin) return copy.from;
    return {!copy.from.is_job, side(copy.from).other[entries(copy.from).first + copy.index]};
  }

  /// A receiver ranks the second round first, then its twin, then the first round.
  [[nodiscard]] Id rank(Copy copy) const {
    const Party to = receiver(copy);
    if (copy.round == Round::kTwin) return entries(to).size() + copy.index;
    const Id index = side(copy.from).mirror[entries(copy.from).first + copy.index] - entries(to).first;
    return copy.round == Round::kSecond ? index : entries(to).size() + seats(to) + index;
  }

  [[nodiscard]] Copy copy_ranked(Party to, Id rank) const {
    const Id length = entries(to).size();
    if (rank >= length && rank < length + seats(to)) return {to, Round::kTwin, rank - length};
    const Id entry = entries(to).first + (rank < length ? rank : rank - length - seats(to));
    const Party from{!to.is_job, side(to).other[entry]};
    return {from, rank < length ? Round::kSecond : Round::kFirst,
            side(to).mirror[entry] - entries(from).first};
  }

  [[nodiscard]] bool is_allowed(Copy copy) const {
    if (copy.round == Round::kTwin) {
      return (copy.from.is_job ? valid_.has_spare_seat : valid_.may_be_unplaced)[copy.from.id];
    }
    const Id entry = entries(copy.from).first + copy.index;
    return valid_.pair[copy.from.is_job ? lists_.pair_at(entry) : PairId{entry}];
  }

  void pass(Party from) {
    const Copy copy = copy_at(from, state(from).passed++);
    if (is_allowed(copy) && rank(copy) < state(receiver(copy)).limit) ++state(from).alive;
  }

  void strike_worst(Party to) {
    const Id worst = --state(to).limit;
    if (standing_[bit(to, worst)]) --state(to).standing;
    const Copy copy = copy_ranked(to, worst);
    if (turned_away != nullptr && is_allowed(copy)) turned_away->push_back(copy.from);
    if (is_allowed(copy) && position(copy) < state(copy.from).passed) --state(copy.from).alive;
  }

  void strike_if_standing(Party to, std::vector<Party>& waiting) {
    const Id worst = --state(to).limit;
    if (!standing_[bit(to, worst)]) return;
    --state(to).standing;
    const Party loser = copy_ranked(to, worst).from;
    --state(loser).alive;
    waiting.push_back(loser);
  }

  void stand(Party to, Id offered) {
    standing_.set(bit(to, offered));
    ++state(to).standing;
  }

  /// Whether the worst edge that is left ranks below as many standing offers as the receiver has seats.
  bool has_edge_to_strike(Party to) {
    const State& held = state(to);
    return held.standing > seats(to) || (held.standing == seats(to) && !standing_[bit(to, held.limit - 1)]);
  }

  void receive(Copy copy) {
    const Party to = receiver(copy);
    State& held = state(to);
    const Id offered = rank(copy);
    if (!is_allowed(copy)) {
      while (held.limit > offered) strike_worst(to);
    } else if (offered < held.limit) {
      stand(to, offered);
      while (has_edge_to_strike(to)) strike_worst(to);
    }
  }

  const Lists& lists_;
  Validity valid_;
  Array<State> states_;
  Bits standing_;
};

/// Whether the cases are all the leaves of one binary tree, in order.
bool covers_every_case(const std::vector<Deadlock>& cases) {
  std::vector<Assumption> expected;
  bool more = true;
  for (const Deadlock& deadlock : cases) {
    if (!more || deadlock.assumed.size() < expected.size()) return false;
    for (std::size_t at = 0; at < deadlock.assumed.size(); ++at) {
      if (at < expected.size() ? deadlock.assumed[at] != expected[at]
                               : !deadlock.assumed[at].gets_first_choice) {
        return false;
      }
    }
    expected = deadlock.assumed;
    while (!expected.empty() && !expected.back().gets_first_choice) expected.pop_back();
    more = !expected.empty();
    if (more) expected.back().gets_first_choice = false;
  }
  return !more;
}

}  // namespace

std::vector<std::vector<Party>> turned_away_by_offers(const Lists& lists, const Deadlock& deadlock) {
  Replay replay(lists, Validity(lists));
  for (Assumption assumption : deadlock.assumed) replay.assume(assumption);
  std::vector<std::vector<Party>> parties(deadlock.offers.size());
  for (std::size_t step = 0; step < parties.size(); ++step) {
    replay.turned_away = &parties[step];
    replay.apply(deadlock.offers[step]);
  }
  return parties;
}

std::optional<Bits> agents_left_out(const Lists& lists, const std::vector<Assumption>& assumed) {
  Replay replay(lists, Validity(lists));
  for (Assumption assumption : assumed) replay.assume(assumption);
  std::vector<Party> waiting;
  for (bool is_job : {false, true}) {
    for (Id id : below(lists.side(!is_job).count())) {
      for (waiting.push_back({is_job, id}); !waiting.empty();) {
        const Party party = waiting.back();
        waiting.pop_back();
        if (!replay.offer_all(party, waiting)) return std::nullopt;
      }
    }
  }
  Bits left_out(lists.agents.count());
  for (Id agent : below(lists.agents.count())) {
    if (replay.has_offered_its_twin({false, agent})) left_out.set(agent);
  }
  return left_out;
}

std::optional<std::string> refutation_fault(const Lists& lists, const Refutation& proof) {
  if (!lists.two_sided || lists.has_ties()) return "it needs a two-sided market with strict lists";
  if (proof.cases.size() > Refutation::kMaxCases) return "it has too many cases";
  if (!covers_every_case(proof.cases)) return "its cases do not cover every possibility";
  const auto exists = [&](Party party) { return party.id < lists.side(!party.is_job).count(); };
  const Validity valid(lists);
  for (const Deadlock& deadlock : proof.cases) {
    Replay replay(lists, valid);
    for (Assumption assumption : deadlock.assumed) {
      if (!exists({false, assumption.agent})) return "it assumes something of an unknown agent";
      replay.assume(assumption);
    }
    for (std::size_t step = 0; step < deadlock.offers.size(); ++step) {
      if (!exists(deadlock.offers[step].from) || !replay.apply(deadlock.offers[step])) {
        return concat("its offer ", number(step + 1), " is not forced");
      }
    }
    if (!exists(deadlock.stuck) || !replay.is_stuck(deadlock.stuck)) return "nobody is stuck at its end";
  }
  return std::nullopt;
}

}  // namespace popmatch::detail
