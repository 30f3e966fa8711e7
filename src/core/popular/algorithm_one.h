// Algorithm 1 of T. Kavitha, "Popular Matchings with One-Sided Bias" (ICALP 2020): a largest fully
// popular matching, for strict lists and one seat a job, in linear time. docs/paper.md maps each step.
#pragma once

#include <optional>

#include "popular/doubled_graph.h"
#include "popular/largest_popular.h"

namespace popmatch::detail {

struct AlgorithmOne {
  std::optional<Witnessed> found;
  /// How many components the while loop marked. If it is positive and none was found, the loop refused.
  Id marked_components = 0;
};

/// Goes on from proposals that have ended well with only the invalid edges forbidden. `allowed` is the
/// one that their graph reads.
AlgorithmOne finish_algorithm_one(const Lists& lists, Allowed& allowed, DoubledProposals& proposals,
                                  Work& work);

}  // namespace popmatch::detail
