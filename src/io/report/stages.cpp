#include "report/stages.h"

#include <algorithm>

#include "audit/claims.h"
#include "base/error_list.h"
#include "constraints/served_first.h"
#include "market/problem.h"
#include "report/command_line.h"
#include "report/stage_names.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

/// A bound holds only for the matchings that are as good in the earlier stages.
constexpr std::string_view kBestUnlessBettered =
    "the best possible, unless an earlier figure can be bettered.";

bool is_at_bound(const Stage& stage) { return stage.value == stage.bound; }

/// What the matching achieves in this stage among those whom it counts, as a clause.
std::string measure_in_words(const Stage& stage, const MarketData& market) {
  const StageParts parts = parts_of(stage);
  const std::string value = number(stage.value);
  const std::string_view unit = market.lists.has_places() ? "pair" : "agent";
  if (parts.measure == "size") {
    return concat(market.lists.has_places() ? "It has " : "It places ", count_of(stage.value, unit));
  }
  if (parts.measure == "spread 1") {
    return concat("It gives ", count_of(stage.value, "agent"), " at least one job");
  }
  if (parts.measure.starts_with("spread ")) {
    return concat("Counting at most ", number(parts.number), " for each agent, it has ",
                  count_of(stage.value, "pair"));
  }
  if (parts.measure == "kept") return concat("It keeps ", count_of(stage.value, "earlier placement"));
  if (parts.measure == "even") {
    return concat("The squares of the sizes, which are least where the sizes are even, add up to ", value);
  }
  if (parts.measure.starts_with("worst rank")) return concat("The worst rank is ", value);
  if (parts.measure == "total rank") return concat("The ranks add up to ", value);
  if (parts.measure.starts_with("rank ")) {
    return concat("The number of ", ordinal(parts.number), " choices is ", value);
  }
  return concat("Its ", printable(parts.measure), " is ", value);
}

std::string achievement_in(const Stage& stage, const MarketData& market) {
  const Id group = parts_of(stage).group;
  if (group == kNone) return measure_in_words(stage, market);
  return concat(measure_in_words(stage, market), " (", name_of_group(market, group), ")");
}

std::string sentence_on(const Stage& stage, const MarketData& market) {
  if (is_at_bound(stage)) return concat(achievement_in(stage, market), ": the best possible.");
  return concat(achievement_in(stage, market), ": the best found, within ", number(gap_of(stage)),
                " of the best possible.");
}

/// The first stage that is short of its bound, or null.
template <class Belongs>
const Stage* first_open_stage(const Result& result, Belongs belongs) {
  for (const Stage& stage : result.stages) {
    if (belongs(stage) && !is_at_bound(stage)) return &stage;
  }
  return nullptr;
}

std::string on_placing(const Result& result) {
  if (!is_about_placing(result.stages.front())) return {};
  const MarketData& market = data_of(result.market);
  if (const Stage* open = first_open_stage(result, is_about_placing)) return sentence_on(*open, market);
  std::uint64_t places = 0;
  for (Id agent : below(market.agent_names.size())) places += market.constraints.places_of(agent);
  if (result.matching->size() == places) return {};
  const Aims& aims = result.options.aims;
  const bool has_limit = limits_rank(aims) && aims.worst_rank != kLeastWorstRank;
  return concat(
      has_limit ? "Within the worst rank allowed, no allocation " : "No allocation ",
      market.lists.has_places() ? "has more pairs, or shares them out more evenly." : "places more.");
}

std::string on_worst_rank(const Result& result) {
  const MarketData& market = data_of(result.market);
  const Id worst = ranks_of(result.market, *result.matching).worst;
  if (worst == 0) return {};
  if (worst == 1) {
    return market.constraints.pins.empty() ? "Every pair is a first choice."
                                           : "Every pair is a first choice, or a pin.";
  }
  const std::string fact = concat(market.constraints.pins.empty() ? "Nobody" : "Pins apart, nobody",
                                  " is below their ", ordinal(worst), " choice");
  const auto is_worst_rank = [](const Stage& stage) { return stage.name == "worst rank"; };
  const auto stage = std::find_if(result.stages.begin(), result.stages.end(), is_worst_rank);
  if (stage == result.stages.end()) return concat(fact, ".");
  if (!is_at_bound(*stage)) return sentence_on(*stage, market);
  return concat(fact, ", and that cannot be bettered without placing fewer",
                result.options.aims.from ? " or moving more." : ".");
}

std::string on_evenness(const Result& result) {
  if (!evens(result.options.aims)) return {};
  const auto is_evenness = [](const Stage& stage) { return stage.name == "even"; };
  if (const Stage* open = first_open_stage(result, is_evenness)) {
    return sentence_on(*open, data_of(result.market));
  }
  return "Within that, the sizes are as even as they can be.";
}

/// The claim for the rule's own stages, once they are at their bounds.
std::string claim_of_rule(const Result& result) {
  if (result.best_found) return std::string(kBestUnlessBettered);
  std::vector<std::string> conditions;
  if (result.options.aims.from) conditions.emplace_back("no more moves");
  if (evens(result.options.aims)) conditions.emplace_back("such even sizes");
  return concat("the best possible", conditions.empty() ? "" : " with ", listed(conditions), ".");
}

std::string on_the_rule(const Result& result) {
  const MarketData& market = data_of(result.market);
  const auto is_of_rule = [](const Stage& stage) {
    return !is_about_placing(stage) && stage.name != "worst rank" && stage.name != "kept" &&
           stage.name != "even";
  };
  if (const Stage* open = first_open_stage(result, is_of_rule)) return sentence_on(*open, market);
  const std::string claim = claim_of_rule(result);
  if (market.constraints.find<ServedFirst>() != nullptr) {
    return concat("For each group in turn, the outcome is ", claim);
  }
  switch (row_of(result.options.rule).profile) {
    case Profile::kLeastTotal:
      return concat("The ranks add up to ", number(ranks_of(result.market, *result.matching).total), ": ",
                    claim);
    case Profile::kMostAtTheTop: return concat("Counting from the first choices down, it is ", claim);
    case Profile::kFewestAtTheBottom: return concat("Counting from the worst rank up, it is ", claim);
    case Profile::kNone: break;
  }
  return {};
}

bool has_certificate(const Result& result, const Stage& stage) {
  if (!result.prices) return false;
  const std::vector<StagePrices>& all = result.prices->stages;
  return std::any_of(all.begin(), all.end(), [&](const StagePrices& prices) {
    return prices.stage == stage.name && prices.bound == stage.bound;
  });
}

std::string on_certificates(const Result& result) {
  Examples without;
  for (const Stage& stage : result.stages) {
    if (!has_certificate(result, stage)) without.add([&] { return printable(stage.name); });
  }
  if (without.count() == 0) return "Prices prove each of these bounds, and the command verify checks them.";
  return concat("The bound on the ", without.text(), " is the solver's own, and has no certificate.",
                without.count() < result.stages.size() ? " Prices prove the others." : "");
}

}  // namespace

Section stages_in_brief(const Result& result) {
  std::string text;
  const auto add = [&](const std::string& sentence) {
    if (!text.empty() && !sentence.empty()) text += ' ';
    text += sentence;
  };
  add(on_placing(result));
  add(on_worst_rank(result));
  add(on_evenness(result));
  add(on_the_rule(result));
  if (result.best_found) {
    add(concat("A higher ", advice(data_of(result.market), {"effort"}), " searches longer."));
  }
  return {.paragraphs = {text}};
}

std::vector<std::string> guarantees_of_stages(const Result& result) {
  std::vector<std::string> points{
      "Each figure is set against the allocations that meet the same constraints and aims, and are as good "
      "in "
      "the figures above it."};
  const MarketData& market = data_of(result.market);
  bool follows_open_stage = false;
  for (const Stage& stage : result.stages) {
    if (follows_open_stage && is_at_bound(stage)) {
      points.push_back(concat(achievement_in(stage, market), ": ", kBestUnlessBettered));
    } else {
      points.push_back(sentence_on(stage, market));
    }
    follows_open_stage = follows_open_stage || !is_at_bound(stage);
  }
  points.push_back(on_certificates(result));
  const std::string_view decider =
      result.market.is_two_sided() ? "the jobs' rankings made it, and then a lottery" : "a lottery made it";
  points.push_back(concat("Where the choice between people was free, ", decider, " (seed ",
                          std::to_string(result.options.seed), ")."));
  return points;
}

}  // namespace popmatch::detail
