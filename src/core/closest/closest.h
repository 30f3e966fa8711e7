// Finds the candidate of least agent margin that the budget allows, and the largest of those. A matching's
// agent margin is the most votes by which any rival beats it among the agents.
//
// Where the jobs have a say, the candidates are the popular or the stable matchings, with any ties used.
// Elsewhere they are all matchings. closest/methods.h has a method for each case.
#pragma once

#include <vector>

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct ClosestRequest {
  std::uint64_t seed = 0;
  std::uint32_t effort = 0;
  /// The count of steps at which all searching ends.
  std::uint64_t budget = 0;
  /// Candidates and rivals alike are the largest matchings.
  bool place_all = false;
  /// The size comes before the margin.
  bool size_first = false;
  /// The candidates are the stable matchings.
  bool stable = false;
  /// If false, a small margin is welcome, but no steps go into proving it least.
  bool proves_margin = true;
  /// Where the candidates are all matchings: some that the answer must be no worse than.
  std::vector<Placement> starts{};
};

struct Closest {
  Placement placement;
  Id margin = 0;
  /// No candidate has a smaller agent margin.
  Id bound = 0;
  /// Whether no candidate that is as good otherwise is larger.
  bool size_is_proved = true;
};

/// The size of a largest matching within the bounds.
Id largest_matching_size(const Lists& lists, Work& work);

/// Works on each independent part by itself. Free choices follow the ids, so callers put the lists in lottery
/// order. Some matching must meet the bounds.
Closest find_closest(const Lists& lists, const ClosestRequest& request, Work& work);

}  // namespace popmatch::detail
