// Problem: a largest fully popular matching, for strict lists and one seat a job.
// Method: run the proposals in the doubled graph with only legal edges. A vertex that holds second-round
// edges on both sides must have the witness value 0, and so must its whole component of popular pairs.
// Forbid that component's first-round edges, resume, and repeat until no such vertex is left.
// Invariant: every fully popular matching has a stable realisation that avoids all that is forbidden.
// Cost: linear, since a component is marked once and the proposals never start again.
// Source: Algorithm 1 of Kavitha, Popular Matchings with One-Sided Bias. docs/paper.md maps each step.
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

// Its steps, which the trace shares.

/// If the vertex is in A- ∩ A'+ or in B+ ∩ B'-, an agent of its component; otherwise `kNone`.
Id agent_forced_to_zero(const DoubledProposals& proposals, Id vertex);
/// Step 6, for one agent: forbids (a+, *) and (*, a-).
void forbid_first_round(DoubledProposals& proposals, Allowed& allowed, Id agent);
/// Theorem 5: 0 for the marked and the unplaced, and otherwise the sign of the upper half's round.
Witnessed read_answer(const Lists& lists, const Allowed& allowed, const DoubledProposals& proposals);

}  // namespace popmatch::detail
