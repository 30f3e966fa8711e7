#include "rulebook/table.h"

#include <algorithm>
#include <array>

#include "base/message.h"

namespace popmatch::detail {
namespace {

constexpr auto kRules = [] {
  using enum Trait;
  using enum Takes;
  using enum Claim;
  return std::array{
      RuleRow{
          .rule = Rule::kClosest,
          .name = "closest",
          .adjective = "closest",
          .summary = "Fully popular if possible, and otherwise the least agent margin found.",
          .in_plain_words =
              "Places as many as possible, keeps the worst choice as good as possible, and then picks the "
              "allocation that is hardest to outvote.",
          .is = {kSearches},
          .takes = {kPrefer, kPlaceAll, kAnyBounds},
          .claims = {kPopular, kLeastAgentMargin, kLargest}},
      RuleRow{
          .rule = Rule::kFullyPopular,
          .name = "fully-popular",
          .adjective = "fully popular",
          .summary = "A largest matching that is both popular and agent-popular, or none.",
          .in_plain_words =
              "An allocation that no other beats in a vote, whether both sides vote or only the people do. "
              "Often there is none.",
          .is = {kNeedsBothSides, kSearches, kMayHaveNone},
          .takes = {kTrace},
          .claims = {kPopular, kAgentPopular, kLargest}},
      RuleRow{.rule = Rule::kPopular,
              .name = "popular",
              .adjective = "popular",
              .summary = "A largest matching that loses no vote of agents and seats; it is dominant.",
              .in_plain_words =
                  "Places as many as possible, so that no other such allocation wins a vote of both sides.",
              .is = {kNeedsBothSides},
              .takes = {kForce, kPlaceAll, kSeveralPlaces},
              .claims = {kPopular, kLargest}},
      RuleRow{.rule = Rule::kStable,
              .name = "stable",
              .adjective = "stable",
              .summary = "No agent and job would both rather have each other.",
              .in_plain_words =
                  "Nobody loses a seat to somebody who was ranked below them. Choose it where priority is a "
                  "right. It may place fewer.",
              .is = {kNeedsBothSides},
              .takes = {kOptimal, kForce, kSeveralForced, kForbid, kRankedPools, kSeveralPlaces},
              .claims = {kStable, kBestForItsSide}},
      RuleRow{
          .rule = Rule::kAgentPopular,
          .name = "agent-popular",
          .adjective = "agent-popular",
          .summary = "A largest matching that loses no vote of the agents, or none.",
          .in_plain_words = "An allocation that no other beats in a vote of the people. Often there is none.",
          .is = {kKeepsTies, kMayHaveNone},
          .takes = {},
          .claims = {kAgentPopular, kLargest}},
      RuleRow{.rule = Rule::kRankMaximal,
              .name = "rank-maximal",
              .adjective = "rank-maximal",
              .summary = "As many first choices as possible, then second choices, and so on.",
              .in_plain_words = "As many first choices as possible, then as many second choices, and so on.",
              .is = {kKeepsTies},
              .takes = {kPlaceAll, kAnyBounds, kSeveralPlaces, kQuotas},
              .claims = {},
              .profile = Profile::kMostAtTheTop},
      RuleRow{
          .rule = Rule::kGenerous,
          .name = "generous",
          .adjective = "generous",
          .summary = "Places all, with the fewest at the worst rank, then the next, and so on.",
          .in_plain_words =
              "Looks after the worst off: as few as possible get the lowest choice, then the next lowest, "
              "and so on.",
          .is = {kKeepsTies, kPlacesAll},
          .takes = {kPlaceAll, kAnyBounds, kSeveralPlaces, kQuotas},
          .claims = {},
          .profile = Profile::kFewestAtTheBottom},
      RuleRow{
          .rule = Rule::kLeastRank,
          .name = "least-rank",
          .adjective = "least-rank",
          .summary = "Places all, with the least sum of ranks.",
          .in_plain_words = "The best average: the ranks that people get add up to as little as possible.",
          .is = {kKeepsTies, kPlacesAll},
          .takes = {kPlaceAll, kAnyBounds, kSeveralPlaces, kQuotas},
          .claims = {},
          .profile = Profile::kLeastTotal},
  };
}();

constexpr bool rows_follow_the_enum() {
  for (std::size_t at = 0; at < kRules.size(); ++at) {
    if (kRules[at].rule != static_cast<Rule>(at)) return false;
  }
  return kRules.size() == kRuleCount;
}
static_assert(rows_follow_the_enum(), "kRules needs one row for each value of Rule, in the same order");

bool meets(const RuleRow& row, Needs needs, const Lists& lists) {
  const auto ranks_if_limited = [](const Pool& pool) { return pool.ranks || !pool.has_limit(); };
  const std::vector<Pool>& pools = lists.bounds.pools;
  switch (needs) {
    case Needs::kNothing: return true;
    case Needs::kSeveralPlaces: return row.takes(Takes::kSeveralPlaces);
    case Needs::kAnyBounds: return row.takes(Takes::kAnyBounds);
    case Needs::kQuotas: return row.takes(Takes::kQuotas);
    case Needs::kRankedPools:
      if (row.takes(Takes::kAnyBounds)) return true;
      return row.takes(Takes::kRankedPools) && !lists.has_places() &&
             std::all_of(pools.begin(), pools.end(), ranks_if_limited);
  }
  return false;
}

}  // namespace

std::span<const RuleRow> all_rules() { return kRules; }

const RuleRow& row_of(Rule rule) {
  const auto index = static_cast<std::size_t>(rule);
  if (index >= kRules.size()) throw Error(concat("there is no rule number ", number(index)));
  return kRules[index];
}

const Constraint* first_not_taken(const RuleRow& row, const MarketData& market) {
  for (const auto& constraint : market.constraints.kinds) {
    if (!meets(row, constraint->needs(), market.lists)) return constraint.get();
  }
  return nullptr;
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
