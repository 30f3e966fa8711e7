#include "rulebook/table.h"

#include <algorithm>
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
              "Places as many as possible, keeps the worst choice as good as possible, and then picks the "
              "allocation that is hardest to outvote.",
              {kSearches},
              {kPrefer, kPlaceAll, kBounds},
              {kPopular, kLeastAgentMargin, kLargest},
              run_closest},
      RuleRow{Rule::kFullyPopular,
              "fully-popular",
              "fully popular",
              "A largest matching that is both popular and agent-popular, or none.",
              "An allocation that no other beats in a vote, whether both sides vote or only the people do. "
              "Often there is none.",
              {kNeedsBothSides, kSearches, kMayHaveNone},
              {kTrace},
              {kPopular, kAgentPopular, kLargest},
              run_fully_popular},
      RuleRow{Rule::kPopular,
              "popular",
              "popular",
              "A largest matching that loses no vote of agents and seats; it is dominant.",
              "Places as many as possible, so that no other such allocation wins a vote of both sides.",
              {kNeedsBothSides},
              {kForce, kPlaceAll, kPlaces},
              {kPopular, kLargest},
              run_popular},
      RuleRow{Rule::kStable,
              "stable",
              "stable",
              "No agent and job would both rather have each other.",
              "Nobody loses a seat to somebody who was ranked below them. Choose it where priority is a "
              "right. It may place fewer.",
              {kNeedsBothSides},
              {kOptimal, kForce, kSeveralForced, kForbid, kRankingSupervisors, kPlaces},
              {kStable, kBestForItsSide},
              run_stable},
      RuleRow{Rule::kAgentPopular,
              "agent-popular",
              "agent-popular",
              "A largest matching that loses no vote of the agents, or none.",
              "An allocation that no other beats in a vote of the people. Often there is none.",
              {kKeepsTies, kMayHaveNone},
              {},
              {kAgentPopular, kLargest},
              run_agent_popular},
      RuleRow{Rule::kRankMaximal,
              "rank-maximal",
              "rank-maximal",
              "As many first choices as possible, then second choices, and so on.",
              "As many first choices as possible, then as many second choices, and so on.",
              {kKeepsTies},
              {kPlaceAll, kBounds, kPlaces},
              {},
              run_by_ranks,
              Profile::kMostAtTheTop},
      RuleRow{Rule::kGenerous,
              "generous",
              "generous",
              "Places all, with the fewest at the worst rank, then the next, and so on.",
              "Looks after the worst off: as few as possible get the lowest choice, then the next lowest, "
              "and so on.",
              {kKeepsTies, kPlacesAll},
              {kPlaceAll, kBounds, kPlaces},
              {},
              run_by_ranks,
              Profile::kFewestAtTheBottom},
      RuleRow{Rule::kLeastRank,
              "least-rank",
              "least-rank",
              "Places all, with the least sum of ranks.",
              "The best average: the ranks that people get add up to as little as possible.",
              {kKeepsTies, kPlacesAll},
              {kPlaceAll, kBounds, kPlaces},
              {},
              run_by_ranks,
              Profile::kLeastTotal},
  };
}();

}  // namespace

std::span<const RuleRow> all_rules() { return kRules; }

const RuleRow& row_of(Rule rule) {
  const auto index = static_cast<std::size_t>(rule);
  if (index >= kRules.size()) throw Error(concat("there is no rule number ", number(index)));
  return kRules[index];
}

bool takes_constraints_of(const RuleRow& row, const Lists& lists) {
  const Bounds& bounds = lists.bounds;
  if (lists.has_places() && !row.takes(Takes::kPlaces)) return false;
  if (bounds.empty() || row.takes(Takes::kBounds)) return true;
  const auto only_ranks_and_caps = [](const Pool& each) {
    return !each.has_limit() || (each.ranks && each.minimum == 0 && each.most_open == kNone);
  };
  return row.takes(Takes::kRankingSupervisors) && !lists.has_places() && bounds.minimum.empty() &&
         bounds.bloc.empty() && std::all_of(bounds.pools.begin(), bounds.pools.end(), only_ranks_and_caps);
}

bool takes_place_all(const RuleRow& row, const Lists& lists) {
  return row.takes(Takes::kPlaceAll) && (!lists.has_places() || row.profile != Profile::kNone);
}

bool breaks_ties(const RuleRow& row, const Aims& aims, const Lists& lists) {
  const bool jobs_count = row.is(Trait::kNeedsBothSides) ? lists.two_sided : lists.seats_vote;
  return jobs_count && !row.is(Trait::kKeepsTies) && aims.ties != Ties::kUse;
}

std::string rules_that(const std::function<bool(const RuleRow&)>& fit) {
  std::vector<std::string> names;
  for (const RuleRow& row : kRules) {
    if (fit(row)) names.emplace_back(row.name);
  }
  return concat(names.size() == 1 ? "the rule " : "the rules ", listed(names));
}

}  // namespace popmatch::detail
