#include "rules/table.h"

#include <array>

#include "base/message.h"
#include "rules/runners.h"

namespace popmatch::detail {
namespace {

constexpr auto kRules = [] {
  using enum Trait;
  using enum Takes;
  using enum Claim;
  return std::array{
      RuleRow{Rule::kClosest,
              "closest",
              "closest",
              "Fully popular if possible, and otherwise the least agent margin found.",
              {kSearches},
              {kPrefer},
              {kPopular, kLeastAgentMargin, kLargest},
              run_closest},
      RuleRow{Rule::kFullyPopular,
              "fully-popular",
              "fully popular",
              "A largest matching that is both popular and agent-popular, or none.",
              {kNeedsBothSides, kSearches, kMayHaveNone},
              {},
              {kPopular, kAgentPopular, kLargest},
              run_fully_popular},
      RuleRow{Rule::kPopular,
              "popular",
              "popular",
              "A largest matching that loses no vote of agents and seats.",
              {kNeedsBothSides},
              {kForce},
              {kPopular, kLargest},
              run_popular},
      RuleRow{Rule::kStable,
              "stable",
              "stable",
              "No agent and job would both rather have each other.",
              {kNeedsBothSides},
              {kOptimal, kForce, kSeveralForced, kForbid},
              {kStable, kBestForItsSide},
              run_stable},
      RuleRow{Rule::kAgentPopular,
              "agent-popular",
              "agent-popular",
              "A largest matching that loses no vote of the agents, or none.",
              {kKeepsTies, kMayHaveNone},
              {},
              {kAgentPopular, kLargest},
              run_agent_popular},
  };
}();

}  // namespace

std::span<const RuleRow> all_rules() { return kRules; }

const RuleRow& row_of(Rule rule) {
  const auto index = static_cast<std::size_t>(rule);
  if (index >= kRules.size()) throw Error(concat("there is no rule number ", number(index)));
  return kRules[index];
}

std::string rules_that(const std::function<bool(const RuleRow&)>& fit) {
  std::vector<std::string> names;
  for (const RuleRow& row : kRules) {
    if (fit(row)) names.emplace_back(row.name);
  }
  return concat(names.size() == 1 ? "the rule " : "the rules ", listed(names));
}

}  // namespace popmatch::detail
