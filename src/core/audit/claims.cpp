#include "audit/claims.h"

#include <algorithm>

#include "audit/faults.h"
#include "audit/holders.h"
#include "audit/largest.h"
#include "audit/place_witness.h"
#include "audit/replay.h"
#include "audit/validity.h"
#include "audit/witness.h"
#include "base/parallel.h"
#include "constraints/minimums.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

template <class Typed>
std::optional<Array<Id>> plain_ids(const std::vector<Typed>& typed, Id count) {
  Array<Id> ids;
  ids.reserve(typed.size());
  for (Typed id : typed) {
    if (id_of(id) >= count) return std::nullopt;
    ids.push_back(id_of(id));
  }
  return ids;
}

class ClaimChecker {
 public:
  ClaimChecker(const Result& result, const Problem& problem, PriceBook& book)
      : result_(result),
        rule_(row_of(result.options.rule)),
        aims_(result.options.aims),
        ties_(aims_.ties.value_or(Ties::kLottery)),
        problem_(problem),
        lists_(problem.lists()),
        book_(book) {
    report_.checked.reserve(4);
    report_.is_framed = problem.market.lists.bounds.needs_a_frame();
  }

  ClaimReport run() && {
    if (const char* contradiction = find_contradiction()) {
      report_.has_false_claim = true;
      report_.problems.push_back(concat("the result contradicts itself: ", contradiction));
    } else if (result_.matching) {
      check_matching(*result_.matching);
    } else if (result_.status == Status::kNone) {
      check_none();
    }
    if (result_.reason) check_reason(*result_.reason);
    return std::move(report_);
  }

 private:
  [[nodiscard]] const char* find_contradiction() const {
    const Result& result = result_;
    const bool found = result.matching.has_value();
    if ((result.status == Status::kFound) != found) return "its status does not fit its matching";
    if (result.after_lottery && !breaks_ties(rule_, aims_, lists_)) {
      return "it has a lottery, but its ties are kept";
    }
    if (!found && (result.witness || result.agent_margin || result.agent_margin_bound || result.as_stated)) {
      return "it describes a matching, but has none";
    }
    if (result.reason && result.status != Status::kNone &&
        (!rule_.claims(Claim::kLeastAgentMargin) || result.agent_margin.value_or(0) == 0)) {
      return "it gives a reason why none exists, but does not say so";
    }
    if (found && result.largest_size &&
        (result.largest_size < result.matching->size() || result.largest_size > lists_.agents.count())) {
      return "its largest size is impossible";
    }
    if (found && is_infeasible(result)) return "it has a matching, but says that there is none";
    const bool rule_fits = places_all(aims_) ? takes_place_all(rule_, lists_) : !rule_.is(Trait::kPlacesAll);
    if (!rule_fits) return "its aims do not fit its rule";
    const bool asks_for_least = aims_.worst_rank == kLeastWorstRank;
    const bool needs_a_limit =
        asks_for_least && !is_infeasible(result) && result.status != Status::kUndecided;
    if ((result.rank_limit && !asks_for_least) || (!result.rank_limit && needs_a_limit)) {
      return "its rank limit does not fit its aims";
    }
    if (places_all(aims_) && (result.witness || (result.reason && !is_infeasible(result)))) {
      return "its proof is not about the matchings that place all";
    }
    if (!takes_constraints_of(rule_, problem_.market)) {
      return "its rule does not take this market's constraints";
    }
    if (result.witness && (!lists_.bounds.empty() || lists_.has_places())) {
      return "this market has no such witness";
    }
    if ((!rule_.takes(Takes::kForce) || lists_.has_places()) &&
        (!result.options.force.empty() || !result.options.forbid.empty())) {
      return "its rule takes no forced or forbidden pairs";
    }
    return nullptr;
  }

  void check_matching(const Matching& matching) {
    const auto held = problem_.locate(lists_, matching);
    if (!held || problem_.market.has_constraints()) {
      report_.problems = matching_faults(problem_.market, matching);
    }
    if (!report_.problems.empty()) return;
    if ((rule_.is(Trait::kNeedsBothSides) || result_.witness) && !lists_.two_sided) {
      report_.problems.emplace_back("the result is for a two-sided market, and this one is one-sided");
      return;
    }
    check_rank_limit(problem_.market, aims_, matching, result_.rank_limit, book_, report_);
    if (!report_.problems.empty()) return;
    Rivals rivals(lists_, held.value(), places_all(aims_), problem_.rank_limit, book_);
    if (!check_placing(aims_, rivals, report_)) return;
    // Replaying the offers takes longest, and shares nothing with the votes.
    const bool replays = claims_largest() && has_size_proof() && is_size_proved_by_offers();
    run_both(
        replays ? held->size() : 0,
        [&] { offers_hold_ = replays && offers_bound_the_size(lists_, *held, result_.largest->splits); },
        [&] { check_votes(*held, rivals); });
    check_other_claims(*held, rivals);
    check_demands(matching);
    check_margins(rivals);
  }

  void check_votes(const Pairs& held, Rivals& rivals) {
    const bool popular = rule_.claims(Claim::kPopular) && lists_.seats_vote;
    const bool agent_popular = rule_.claims(Claim::kAgentPopular);
    bool witnessed = false;
    bool valid = false;
    run_both(
        agent_popular ? held.size() : 0,
        [&] {
          witnessed = result_.witness ? witness_holds(lists_, held, *result_.witness, ties_)
                                      : popular && rivals.has_margin(0, Voters::kEverybody, ties_);
        },
        [&] { valid = agent_popular && is_valid_throughout(lists_, held); });
    if (result_.witness || popular) {
      report_.claim(witnessed,
                    result_.witness ? "the witness proves the matching popular" : "the matching is popular");
    }
    if (agent_popular) report_.claim(valid, "the matching is agent-popular");
  }

  void check_other_claims(const Pairs& held, Rivals& rivals) {
    if (rule_.claims(Claim::kStable)) {
      report_.claim(blocking_pairs(lists_, held).empty(), "the matching is stable");
    }
    if (rule_.claims(Claim::kBestForItsSide) && !lists_.has_ties()) {
      report_.not_checked.emplace_back("no stable matching is better for the chosen side");
    }
    if (rule_.claims(Claim::kBestForItsSide) && lists_.has_ties() && !result_.best_found) {
      report_.not_checked.emplace_back("no matching of its kind is larger");
    }
    if (rule_.claims(Claim::kLeastAgentMargin) && !lists_.seats_vote && lists_.bounds.empty()) {
      report_.claim(is_pareto_optimal(lists_, held), "the matching is Pareto-optimal");
    }
    if (claims_largest()) check_size(held);
    if (rule_.profile != Profile::kNone) {
      report_.optimum(rivals.proves(rule_.profile), rule_.profile == Profile::kLeastTotal
                                                        ? "no rival has a smaller total rank"
                                                        : "no rival has a better profile");
    }
  }

  [[nodiscard]] bool claims_largest() const {
    return rule_.claims(Claim::kLargest) && !places_all(aims_) && result_.options.force.empty() &&
           (!rule_.claims(Claim::kLeastAgentMargin) || result_.agent_margin.value_or(0) == 0) &&
           !result_.best_found;
  }

  /// Both proofs need strict lists.
  [[nodiscard]] bool has_size_proof() const {
    // What has the least agent margin is only a largest fully popular matching if it says 0, and puts that
    // first.
    const bool is_another_kind = rule_.claims(Claim::kLeastAgentMargin) &&
                                 (result_.agent_margin != 0U || result_.options.prefer == Prefer::kSize);
    return lists_.seats_vote && !lists_.has_ties() && rule_.claims(Claim::kPopular) && !is_another_kind &&
           result_.largest != nullptr;
  }

  [[nodiscard]] bool is_size_proved_by_offers() const {
    return !lists_.has_places() && !result_.largest->is_by_witness &&
           (rule_.claims(Claim::kAgentPopular) || rule_.claims(Claim::kLeastAgentMargin));
  }

  /// The witness itself is a claim of its own.
  void check_size(const Pairs& held) {
    if (!has_size_proof()) return report_.not_checked.push_back("no matching of its kind is larger");
    bool holds = false;
    if (lists_.has_places()) {
      const PriceStep* step = book_.find(kWitnessOfPlaces, problem_.rank_limit);
      holds = step != nullptr && std::none_of(step->held.begin(), step->held.end(),
                                              [](const PriceStep::Held& each) { return each.place == 0; });
    } else if (result_.largest->is_by_witness) {
      holds = result_.witness && is_odd_for_the_placed(held, *result_.witness);
    } else {
      holds = offers_hold_;
    }
    report_.claim(holds, "its certificate shows that no matching of its kind is larger");
  }

  void check_demands(const Matching& matching) {
    const auto held = [&](Pair pair) {
      return id_of(pair.agent) < matching.agent_count() && matching.job_of(pair.agent) == pair.job;
    };
    const SolveOptions& asked = result_.options;
    if (!asked.force.empty()) {
      report_.claim(std::all_of(asked.force.begin(), asked.force.end(), held), "every forced pair is held");
    }
    if (!asked.forbid.empty()) {
      report_.claim(std::none_of(asked.forbid.begin(), asked.forbid.end(), held),
                    "no forbidden pair is held");
    }
  }

  void check_margins(Rivals& rivals) {
    if (result_.agent_margin || result_.agent_margin_bound) {
      const auto work_out = [&] { return rivals.challenge(Voters::kAgents, ties_).margin; };
      const bool as_stated =
          result_.agent_margin && rivals.has_margin(*result_.agent_margin, Voters::kAgents, ties_);
      const Id margin = as_stated ? *result_.agent_margin : work_out();
      const std::string actual = margin == result_.agent_margin
                                     ? "its prices do not prove it"
                                     : concat("the agent margin is ", number(margin));
      if (result_.agent_margin) report_.claim(as_stated, "the agent margin is as stated", actual);
      const Id bound = result_.agent_margin_bound.value_or(0);
      if (bound > margin) {
        report_.claim(false, "the bound is a lower bound", concat("the agent margin is ", number(margin)));
      }
      if (bound > (result_.reason && result_.reason->checkable ? 1U : 0U)) {
        report_.not_checked.emplace_back("no candidate has an agent margin below the bound");
      }
    }
    if (result_.largest_size && !places_all(aims_)) {
      report_.not_checked.emplace_back("the largest candidate has the size stated");
    }
    if (result_.more_seats) report_.not_checked.emplace_back("the added seats would place as many as stated");
    if (result_.as_stated) {
      const Margins actual = margins_as_stated(problem_, aims_, *result_.matching);
      const Margins& stated = *result_.as_stated;
      report_.claim_as_stated(actual.margin == stated.margin && actual.agent_margin == stated.agent_margin,
                              "the margins with the ties as stated are right");
    }
  }

  void check_none() {
    const bool constrained = !result_.options.force.empty() || !result_.options.forbid.empty();
    if (!rule_.is(Trait::kMayHaveNone) && !constrained && !is_infeasible(result_)) {
      report_.claim(false, "no such matching exists", "this rule always has one");
    } else if (!result_.reason) {
      report_.not_checked.emplace_back("no such matching exists");
    }
  }

  void check_infeasible(const Reason& reason) {
    const std::string_view claim = "no matching meets the constraints";
    if (!reason.checkable && report_.is_framed) return report_.not_checked.push_back(claim);
    const AuditNetwork network(problem_.stated());
    const bool pins_clash = !pin_faults(problem_.market).empty();
    report_.claim_as_stated(
        pins_clash || is_proved_empty(network.within(), problem_.rank_limit, network.root(), book_), claim);
  }

  void check_reason(const Reason& reason) {
    if (reason.kind == ReasonKind::kInfeasible) return check_infeasible(reason);
    if (!reason.checkable) {
      return report_.not_checked.push_back(result_.matching ? "no candidate has an agent margin of 0"
                                                            : "no such matching exists");
    }
    const bool crowded = reason.kind == ReasonKind::kCrowded;
    std::optional<std::string> fault;
    const bool about_agents = rule_.claims(Claim::kAgentPopular) || rule_.claims(Claim::kLeastAgentMargin);
    if (!about_agents || (!crowded && !rule_.claims(Claim::kPopular))) {
      fault = "a reason of this kind proves nothing about this rule";
    } else if (crowded) {
      const auto agents = plain_ids(reason.agents, lists_.agents.count());
      const auto jobs = plain_ids(reason.jobs, lists_.jobs.count());
      fault = agents && jobs ? crowded_fault(lists_, *agents, *jobs, reason.shortfall) : "it names strangers";
    } else {
      fault = reason.proof ? refutation_fault(lists_, *reason.proof) : "it has no proof";
    }
    report_.claim(!fault,
                  crowded ? "the crowded set rules out an agent-popular matching"
                          : "the offers rule out a fully popular matching",
                  fault.value_or(""));
  }

  const Result& result_;
  const RuleRow& rule_;
  const Aims& aims_;
  Ties ties_;
  const Problem& problem_;
  const Lists& lists_;
  PriceBook& book_;
  ClaimReport report_;
  /// Whether forced offers were replayed, and show that no matching of its kind is larger.
  bool offers_hold_ = false;
};

}  // namespace

Market market_of_chosen(const Market& market, const Matching& chosen) {
  const Bounds& bounds = data_of(market).lists.bounds;
  Array<Id> minimum = bounds.minimum;
  Array<Id> load(minimum.size());
  for_each_pair(chosen, [&](Id /*agent*/, Id job) {
    if (job < load.size()) ++load[job];
  });
  for (Id job : below(minimum.size())) {
    if (load[job] < bounds.minimum_of(job)) minimum[job] = load[job];
  }
  return minimum == bounds.minimum ? market : with_minimums(market, minimum);
}

Result without_filled(Result result) {
  if (!result.matching || result.filled.empty()) return result;
  remove_pairs(*result.matching, set_of(std::exchange(result.filled, {})));
  result.market = market_of_chosen(result.market, *result.matching);
  return result;
}

Id rank_limit_of(const Result& result) {
  const Aims& aims = result.options.aims;
  if (!limits_rank(aims)) return kNone;
  if (aims.worst_rank == kLeastWorstRank) return result.rank_limit.value_or(kNone);
  return *aims.worst_rank;
}

ClaimReport check_claims(const Result& result, const Problem& problem, PriceBook& book) {
  return ClaimChecker(result, problem, book).run();
}

Id margin_of(const Problem& problem, const Lists& lists, const Aims& aims, const Matching& matching,
             Voters voters) {
  const Pairs held = problem.locate(lists, matching).value();
  PriceBook book;
  return Rivals(lists, held, places_all(aims), problem.rank_limit, book)
      .challenge(voters, Ties::kLottery)
      .margin;
}

Margins margins_as_stated(const Problem& problem, const Aims& aims, const Matching& matching) {
  return {margin_of(problem, problem.stated(), aims, matching, Voters::kEverybody),
          margin_of(problem, problem.stated(), aims, matching, Voters::kAgents)};
}

}  // namespace popmatch::detail
