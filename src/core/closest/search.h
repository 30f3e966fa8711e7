// What the searches of this folder share: when to stop, and what is known so far.
#pragma once

#include "base/random.h"
#include "closest/assessment.h"
#include "closest/budgets.h"

namespace popmatch::detail {

/// A search stops at the first of its budget, its bound and its patience. With the defaults it only returns
/// the matching that it starts from.
struct SearchOptions {
  std::uint64_t seed = 0;
  /// The count of steps at which it stops.
  std::uint64_t budget = 0;
  /// No candidate has a smaller agent margin, so a matching with this one ends the search.
  Id bound = 0;
  /// How many attempts in a row may be vain.
  std::uint64_t patience = 0;
};

/// What is known of one independent part of a market.
struct BestKnown {
  AssessedMatching best{};
  /// No candidate has a smaller agent margin.
  Id bound = 0;
  /// Whether no candidate that is as good otherwise is larger.
  bool size_is_proved = false;
};

/// The budget for a search that may use one in `divisor` of the steps that are left before `budget`.
inline std::uint64_t share_of(std::uint64_t budget, std::uint64_t divisor, const Work& work) {
  return work.steps() + work.left_before(budget) / divisor;
}

/// Draws how many of so many items to change.
inline Id draw_changes(Shake shake, Id items, Random& random) {
  return 1 + random.less_than(shake.most_changes(items));
}

}  // namespace popmatch::detail
