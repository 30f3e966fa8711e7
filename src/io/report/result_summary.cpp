#include "audit/claims.h"
#include "audit/holders.h"
#include "report/allocation.h"
#include "report/command_line.h"
#include "report/reason.h"
#include "report/summaries.h"
#include "rules/option_names.h"

namespace popmatch::detail {
namespace {

using Points = std::vector<std::string>;

constexpr std::string_view kPopular =
    "Popular: let each agent and each seat vote for whichever of two matchings serves them better. No rival "
    "matching wins that vote against this one.";
constexpr std::string_view kAgentPopular =
    "Agent-popular: no other matching would win a vote of the agents alone.";

void promise_least_margin(const Result& result, Points& points) {
  const bool two_sided = result.market.is_two_sided();
  const bool largest_only = result.options.prefer == Prefer::kSize;
  const std::string_view candidate = two_sided ? "popular matching" : "matching";
  const std::string rivals = concat(candidate, largest_only ? " of this size" : "");
  const Id margin = result.agent_margin.value_or(0);
  const Id bound = result.agent_margin_bound.value_or(0);
  if (two_sided) points.emplace_back(kPopular);
  if (margin == 0) {
    points.emplace_back(kAgentPopular);
    if (two_sided) points.emplace_back("With both, it is fully popular.");
  } else {
    if (!two_sided) {
      points.emplace_back(
          "Pareto-optimal: nobody can get a better job unless somebody else gets a worse one.");
    }
    points.push_back(concat(
        "If only the agents vote, its strongest rival wins by ", count_of(margin, "vote"),
        ". This agent margin is ",
        margin == bound ? concat("optimal: no ", rivals, " has a smaller one.")
                        : concat("the best found; it is proved that no ", rivals, " has one below ",
                                 number(bound), ". A higher ", as_flag({"effort"}), " searches longer.")));
  }
  if (!result.largest_size) return;
  const Id more = *result.largest_size - result.matching->size();
  if (more > 0) {
    points.push_back(concat("Another ", candidate, " places ", number(more), " more, ",
                            number(*result.largest_size), " in all; ", as_flag({"prefer", {"size"}}),
                            " puts that before the agent margin."));
  } else if (result.matching->size() < result.matching->agent_count()) {
    points.push_back(concat("No ", candidate, " places more agents."));
  }
}

void promise_claims(const SolveOptions& options, Points& points) {
  const RuleRow& rule = row_of(options.rule);
  const bool constrained = !options.force.empty() || !options.forbid.empty();
  if (rule.claims(Claim::kPopular)) points.emplace_back(kPopular);
  if (rule.claims(Claim::kAgentPopular)) points.emplace_back(kAgentPopular);
  if (rule.claims(Claim::kStable))
    points.emplace_back("Stable: no agent and job would both rather have each other.");
  if (rule.claims(Claim::kLargest)) {
    const bool both = rule.claims(Claim::kPopular) && rule.claims(Claim::kAgentPopular);
    points.push_back(constrained ? "It holds the pair that you forced."
                                 : concat(both ? "With both, it is fully popular, and no " : "No ",
                                          rule.adjective, " matching places more agents."));
  }
  if (rule.claims(Claim::kBestForItsSide)) {
    points.push_back(
        concat("Of all ", rule.adjective, " matchings",
               constrained ? " with the pairs that you forced and without those that you forbade" : "",
               ", it is the best for every ", options.optimal == Optimal::kAgents ? "agent." : "job."));
  }
}

Points promises(const Result& result, const Placement& placement) {
  Points points;
  const SolveOptions& options = result.options;
  const RuleRow& rule = row_of(options.rule);
  rule.claims(Claim::kLeastAgentMargin) ? promise_least_margin(result, points)
                                        : promise_claims(options, points);
  if (const std::size_t blocking =
          result.witness ? blocking_pairs(data_of(result.market).lists, placement).size() : 0;
      blocking > 0) {
    points.push_back(
        concat("It is not stable: in ", count_of(blocking, "case"),
               " an agent and a job would both rather have each other. The command compare shows "
               "what stability would cost."));
  }
  if (result.after_lottery) {
    points.push_back(concat(
        "All this holds after a lottery (seed ", std::to_string(options.seed), ") broke the ties.",
        result.as_stated ? concat(" With the ties as stated, the strongest rival wins by ",
                                  count_of(result.as_stated->margin, "vote"), " of agents and seats, and by ",
                                  number(result.as_stated->agent_margin), " of the agents alone.")
                         : ""));
  } else if (!grounds_of(result).jobs_count) {
    points.push_back(concat("Where the choice between people was free, a lottery made it (seed ",
                            std::to_string(options.seed), ")."));
  }
  return points;
}

std::vector<Setting> settings_of(const Result& result) {
  const SolveOptions& options = result.options;
  std::vector<Setting> settings{{"rule", {std::string(name_of(options.rule))}},
                                {"seed", {std::to_string(options.seed)}}};
  if (options.effort != SolveOptions{}.effort)
    settings.push_back({"effort", {std::to_string(options.effort)}});
  if (options.optimal == Optimal::kJobs) settings.push_back({"optimal", {"jobs"}});
  if (options.prefer == Prefer::kSize) settings.push_back({"prefer", {"size"}});
  for (const auto* pairs : {&options.force, &options.forbid}) {
    for (Pair pair : *pairs) {
      settings.push_back(
          {pairs == &options.force ? "force" : "forbid",
           {std::string(result.market.name(pair.agent)), std::string(result.market.name(pair.job))}});
    }
  }
  return settings;
}

}  // namespace

std::string headline_of(const Result& result) {
  if (result.matching) return concat(placed_sentence(*result.matching), ".");
  const std::string_view kind = row_of(result.options.rule).adjective;
  if (result.status == Status::kUndecided) {
    return concat("Undecided: the search for a largest ", kind, " matching ran out of effort.");
  }
  const bool constrained = !result.options.force.empty() || !result.options.forbid.empty();
  return concat("No ", kind, " matching exists", constrained ? " with those pairs" : "",
                result.after_lottery ? concat(" after a lottery (seed ", std::to_string(result.options.seed),
                                              ") broke the ties.")
                                     : ".");
}

std::vector<Section> explain_name(const Result& result, std::string_view name) {
  if (!result.matching) {
    return {{concat("About ", name), {"There is no matching, so there is no outcome to explain."}}};
  }
  return Outcomes(result.market, *result.matching, grounds_of(result)).explain(name);
}

Document summarise(const Result& result, const WriteOptions& options) {
  const MarketData& data = data_of(result.market);
  Document document{headline_of(result)};
  document.record = record_of(result.market, result.warnings, "solve", settings_of(result));
  if (result.interrupted) {
    document.sections.push_back(
        {"", {"The search was interrupted. This is the best found until then, and another run may differ."}});
  }
  if (options.why) {
    for (Section& section : explain_name(result, *options.why)) {
      document.sections.push_back(std::move(section));
    }
    if (options.format == Format::kText && result.matching) return document;
  }
  if (result.matching) {
    const auto placement = std::make_shared<const Placement>(placement_of(data, *result.matching));
    document.sections.push_back(ranks_section(data, *placement));
    document.sections.push_back({"What is guaranteed", {}, {}, promises(result, *placement)});
    document.listing = by_agent(result.market, placement);
    document.appendix = [&result] {
      return allocation_appendix(result.market, *result.matching, grounds_of(result));
    };
  } else {
    document.appendix = [&data] { return Appendix{{demand_chart(data)}}; };
  }
  if (result.reason) document.sections.push_back(tell_reason(result, options.explain));
  if (result.status == Status::kUndecided) {
    document.sections.push_back({"", {concat("A higher ", as_flag({"effort"}), " searches longer.")}});
  }
  if (!result.matching && row_of(result.options.rule).is(Trait::kMayHaveNone)) {
    document.sections.push_back({"",
                                 {concat("The default rule, ", all_rules().front().name,
                                         ", always gives a matching, and says how near it comes.")}});
  }
  return document;
}

}  // namespace popmatch::detail
