// What each rule needs, takes and claims. Requests, the audit, the reports and the fronts all ask here.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/flags.h"
#include "market/market_data.h"
#include "popmatch/solve.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

/// The compiler warns here of a value that was added to `Rule`. Adding its case makes `kRuleCount` grow, and
/// then the tables of rules and of solvers do not compile until they have its rows.
constexpr bool is_a_rule(Rule rule) {
  switch (rule) {
    case Rule::kClosest:
    case Rule::kFullyPopular:
    case Rule::kPopular:
    case Rule::kStable:
    case Rule::kAgentPopular:
    case Rule::kRankMaximal:
    case Rule::kGenerous:
    case Rule::kLeastRank: return true;
  }
  return false;
}

inline constexpr std::size_t kRuleCount = [] {
  std::size_t count = 0;
  while (is_a_rule(static_cast<Rule>(count))) ++count;
  return count;
}();

enum class Trait {
  kNeedsBothSides,
  /// The seats have no say in it, so no tie is broken beforehand.
  kKeepsTies,
  /// It implies that aim.
  kPlacesAll,
  /// It heeds the effort, and can be interrupted.
  kSearches,
  /// A market may have no such matching, whatever else is asked.
  kMayHaveNone,
};

/// Every rule takes pins, bans and a worst rank.
enum class Takes {
  kOptimal,
  kPrefer,
  kForce,
  kSeveralForced,
  kForbid,
  kPlaceAll,
  // Each of these meets the `Needs` of the same name.
  kAnyBounds,
  kRankedPools,
  kSeveralPlaces,
  kQuotas,
  kTrace,
};

/// What a result of the rule says of its matching. The audit checks each, or lists it as not checked.
enum class Claim {
  /// Wherever the seats have a vote.
  kPopular,
  kAgentPopular,
  kStable,
  kBestForItsSide,
  kLargest,
  /// It states its agent margin and a bound. Where seats have no vote it is Pareto-optimal too.
  kLeastAgentMargin,
};

struct RuleRow {
  Rule rule;
  std::string_view name;
  /// As in "no fully popular matching exists".
  std::string_view adjective;
  /// One line, for help texts.
  std::string_view summary;
  /// For somebody who has never heard of it.
  std::string_view in_plain_words;
  Flags<Trait> is;
  Flags<Takes> takes;
  Flags<Claim> claims;

  /// It claims that no rival is better by this.
  Profile profile = Profile::kNone;
};

/// In the order of `Rule`. The first is the default.
std::span<const RuleRow> all_rules();

/// Throws `Error` for a value that is no rule.
const RuleRow& row_of(Rule rule);

/// The first of the market's constraints that the rule cannot honour, or null.
const Constraint* first_not_taken(const RuleRow& row, const MarketData& market);

inline bool takes_constraints_of(const RuleRow& row, const MarketData& market) {
  return first_not_taken(row, market) == nullptr;
}

/// With several places, only the rules that go by ranks do.
bool takes_place_all(const RuleRow& row, const Lists& lists);

/// Whether the rule, under these aims, begins by drawing lots over the market's ties.
bool breaks_ties(const RuleRow& row, const Aims& aims, const Lists& lists);

/// "the rule stable", or "the rules popular and stable".
std::string rules_that(const std::function<bool(const RuleRow&)>& fit);

}  // namespace popmatch::detail
