#include "audit/claims.h"

#include <algorithm>

#include "audit/holders.h"
#include "audit/margins.h"
#include "audit/replay.h"
#include "audit/validity.h"
#include "audit/witness.h"
#include "base/parallel.h"
#include "base/problems.h"
#include "rules/table.h"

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
  ClaimChecker(const Result& result, const Lists& lists)
      : result_(result), rule_(row_of(result.options.rule)), market_(data_of(result.market)), lists_(lists) {
    report_.checked.reserve(4);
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
    if (result.after_lottery && (!lists_.two_sided || rule_.is(Trait::kKeepsTies))) {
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
    if (!rule_.takes(Takes::kForce) && (!result.options.force.empty() || !result.options.forbid.empty())) {
      return "its rule takes no forced or forbidden pairs";
    }
    return nullptr;
  }

  void claim(bool holds, std::string_view what, std::string_view why_not = {}, bool rests_on_lottery = true) {
    if (holds) return report_.checked.push_back({what, rests_on_lottery});
    report_.has_false_claim = true;
    report_.problems.push_back(concat("it is not true that ", what, why_not.empty() ? "" : ": ", why_not));
  }

  void check_matching(const Matching& matching) {
    const auto placement = locate_matching(lists_, Access::jobs(matching));
    if (!placement) {
      report_.problems = matching_faults(market_, matching);
      return;
    }
    if ((rule_.is(Trait::kNeedsBothSides) || result_.witness) && !lists_.two_sided) {
      report_.problems.emplace_back("the result is for a two-sided market, and this one is one-sided");
      return;
    }
    check_rule(*placement);
    check_demands(matching);
    check_margins(*placement);
  }

  void check_rule(const Placement& placement) {
    const bool popular = rule_.claims(Claim::kPopular) && lists_.two_sided;
    const bool agent_popular = rule_.claims(Claim::kAgentPopular);
    bool witnessed = false;
    bool valid = false;
    Work work;
    run_both(
        agent_popular ? placement.size() : 0,
        [&] {
          witnessed = result_.witness ? witness_holds(lists_, placement, *result_.witness)
                                      : popular && find_witness(lists_, placement, work).failed_at == kNone;
        },
        [&] { valid = agent_popular && is_valid_throughout(lists_, placement); });
    if (result_.witness || popular) {
      claim(witnessed,
            result_.witness ? "the witness proves the matching popular" : "the matching is popular");
    }
    if (agent_popular) claim(valid, "the matching is agent-popular");
    if (rule_.claims(Claim::kStable))
      claim(blocking_pairs(lists_, placement).empty(), "the matching is stable");
    if (rule_.claims(Claim::kBestForItsSide)) {
      report_.not_checked.emplace_back("no stable matching is better for the chosen side");
    }
    if (rule_.claims(Claim::kLeastAgentMargin) && !lists_.two_sided) {
      claim(is_pareto_optimal(lists_, placement), "the matching is Pareto-optimal");
    }
    if (rule_.claims(Claim::kLargest) && result_.options.force.empty() &&
        result_.agent_margin.value_or(0) == 0) {
      report_.not_checked.emplace_back("no matching of its kind is larger");
    }
  }

  void check_demands(const Matching& matching) {
    const auto held = [&](Pair pair) {
      return id_of(pair.agent) < matching.agent_count() && matching.job_of(pair.agent) == pair.job;
    };
    const SolveOptions& asked = result_.options;
    if (!asked.force.empty()) {
      claim(std::all_of(asked.force.begin(), asked.force.end(), held), "every forced pair is held");
    }
    if (!asked.forbid.empty()) {
      claim(std::none_of(asked.forbid.begin(), asked.forbid.end(), held), "no forbidden pair is held");
    }
  }

  void check_margins(const Placement& placement) {
    if (result_.agent_margin || result_.agent_margin_bound) {
      const Id margin = is_valid_throughout(lists_, placement)
                            ? 0
                            : proved_margin(lists_, placement, Voters::kAgents).margin;
      const std::string actual = concat("the agent margin is ", number(margin));
      if (result_.agent_margin) {
        claim(margin == *result_.agent_margin, "the agent margin is as stated", actual);
      }
      const Id bound = result_.agent_margin_bound.value_or(0);
      if (bound > margin) claim(false, "the bound is a lower bound", actual);
      if (bound > (result_.reason && result_.reason->checkable ? 1U : 0U)) {
        report_.not_checked.emplace_back("no candidate has an agent margin below the bound");
      }
    }
    if (result_.largest_size) report_.not_checked.emplace_back("the largest candidate has the size stated");
    if (result_.as_stated) {
      const Placement stated = placement_of(market_, *result_.matching);
      claim(
          proved_margin(market_.lists, stated, Voters::kEverybody).margin == result_.as_stated->margin &&
              proved_margin(market_.lists, stated, Voters::kAgents).margin == result_.as_stated->agent_margin,
          "the margins with the ties as stated are right", {}, false);
    }
  }

  void check_none() {
    const bool constrained = !result_.options.force.empty() || !result_.options.forbid.empty();
    if (!rule_.is(Trait::kMayHaveNone) && !constrained) {
      claim(false, "no such matching exists", "this rule always has one");
    } else if (!result_.reason) {
      report_.not_checked.emplace_back("no such matching exists");
    }
  }

  void check_reason(const Reason& reason) {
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
    claim(!fault,
          crowded ? "the crowded set rules out an agent-popular matching"
                  : "the offers rule out a fully popular matching",
          fault.value_or(""));
  }

  const Result& result_;
  const RuleRow& rule_;
  const MarketData& market_;
  const Lists& lists_;
  ClaimReport report_;
};

}  // namespace

ClaimReport check_claims(const Result& result, const Lists& lists) {
  return ClaimChecker(result, lists).run();
}

std::string no_pair_fault(const MarketData& market, Id agent, Id job) {
  const auto dropped = market.dropped_by(agent);
  const bool asked =
      std::any_of(dropped.begin(), dropped.end(), [&](DroppedChoice choice) { return choice.job == job; });
  return concat(in_quotes(market.agent_names[agent]), " is placed at ", in_quotes(market.job_names[job]),
                asked ? ", which did not list them" : ", which they did not list");
}

std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching) {
  const Lists& lists = market.lists;
  const std::vector<Id>& jobs = Access::jobs(matching);
  if (jobs.size() != lists.agents.count()) {
    return {concat("the matching has ", count_of(jobs.size(), "agent"), ", and the market has ",
                   number(lists.agents.count()))};
  }
  std::vector<std::string> faults;
  const auto room_to_tell = [&] { return faults.size() < Problems::kLimit; };
  Array<Id> taken(lists.jobs.count());
  for (Id agent : below(jobs.size())) {
    const Id job = jobs[agent];
    if (job < taken.size()) ++taken[job];
    if (job == kNone || lists.agents.find(agent, job) != kNone || !room_to_tell()) continue;
    faults.push_back(job < taken.size() ? no_pair_fault(market, agent, job)
                                        : concat(in_quotes(market.agent_names[agent]),
                                                 " has a job that is not of this market"));
  }
  for (Id job : below(taken.size())) {
    if (taken[job] <= market.stated_seats[job] || !room_to_tell()) continue;
    faults.push_back(concat(in_quotes(market.job_names[job]), " has ",
                            count_of(market.stated_seats[job], "seat"), " but is given ",
                            count_of(taken[job], "agent")));
  }
  return faults;
}

Placement placement_of(const MarketData& market, const Matching& matching) {
  auto placement = locate_matching(market.lists, Access::jobs(matching));
  if (!placement) throw Error(one_a_line(matching_faults(market, matching)));
  return std::move(*placement);
}

}  // namespace popmatch::detail
