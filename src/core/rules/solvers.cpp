#include "rules/solvers.h"

#include <algorithm>
#include <array>

#include "popmatch/error.h"
#include "rulebook/table.h"
#include "rules/by_proposals.h"
#include "rules/by_ranks.h"
#include "rules/by_search.h"

namespace popmatch::detail {

namespace {

/// What a problem may be like.
enum class Feature {
  kSeveralPlaces,
  /// Ties that no lottery has broken.
  kTies,
  kBounds,
  kPlaceAll,
};

Flags<Feature> features_of(const Run& run) {
  const Lists& lists = run.lists();
  Flags<Feature> features;
  if (lists.has_places()) features.add(Feature::kSeveralPlaces);
  if (lists.has_ties()) features.add(Feature::kTies);
  if (!lists.bounds.empty()) features.add(Feature::kBounds);
  if (places_all(run.options.aims)) features.add(Feature::kPlaceAll);
  return features;
}

struct SolverRow {
  Rule rule;
  /// The row fits a problem that has all of these.
  Flags<Feature> when;
  void (*solve)(Run&);
};

/// The first row that fits is run. Requests that a rule cannot honour have been refused before, and the frame
/// of a market with closable jobs or blocs has been chosen (rules/prepare.h).
constexpr auto kSolvers = [] {
  using enum Rule;
  using enum Feature;
  return std::to_array<SolverRow>({
      {kStable, {kSeveralPlaces}, propose_stable_with_places},
      {kStable, {kTies}, search_largest_stable},
      {kStable, {kBounds}, propose_stable_with_pools},
      {kStable, {}, propose_stable},
      {kPopular, {kSeveralPlaces}, propose_popular_with_places},
      {kPopular, {kTies}, search_largest_popular},
      {kPopular, {kPlaceAll}, propose_popular_among_largest},
      {kPopular, {}, propose_largest_popular},
      {kFullyPopular, {kTies}, search_fully_popular},
      {kFullyPopular, {}, propose_fully_popular},
      {kAgentPopular, {}, match_agent_popular},
      {kClosest, {}, search_closest},
      {kRankMaximal, {}, solve_by_ranks},
      {kGenerous, {}, solve_by_ranks},
      {kLeastRank, {}, solve_by_ranks},
  });
}();

constexpr bool every_rule_has_a_last_resort() {
  for (std::size_t rule = 0; rule < kRuleCount; ++rule) {
    const auto always_fits = [&](const SolverRow& row) {
      return row.rule == static_cast<Rule>(rule) && row.when.is_within({});
    };
    if (std::none_of(kSolvers.begin(), kSolvers.end(), always_fits)) return false;
  }
  return true;
}
static_assert(every_rule_has_a_last_resort(), "each rule needs a row of kSolvers that fits every problem");

}  // namespace

void run_solver(Run& run) {
  const Flags<Feature> features = features_of(run);
  const auto fits = [&](const SolverRow& row) {
    return row.rule == run.options.rule && row.when.is_within(features);
  };
  std::find_if(kSolvers.begin(), kSolvers.end(), fits)->solve(run);
}

}  // namespace popmatch::detail
