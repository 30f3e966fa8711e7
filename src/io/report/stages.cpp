#include "report/stages.h"

#include <algorithm>

#include "base/error_list.h"
#include "report/stage_names.h"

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
  if (parts.measure == "size") {
    if (market.lists.has_places()) return concat("It fills ", count_of(stage.value, "place"));
    return concat("It places ", count_of(stage.value, "agent"));
  }
  if (parts.measure == "spread 1") {
    return concat("It gives ", count_of(stage.value, "agent"), " at least one job");
  }
  if (parts.measure.starts_with("spread ")) {
    return concat("Counting at most ", number(parts.number), " for each agent, it fills ",
                  count_of(stage.value, "place"));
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

std::string sentence_on(const Stage& stage, const MarketData& market) {
  if (is_at_bound(stage)) return concat(achievement_in(stage, market), ": the best possible.");
  return concat(achievement_in(stage, market), ": the best found, within ", number(gap_of(stage)),
                " of the best possible.");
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
