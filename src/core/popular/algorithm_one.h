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

/// If the vertex holds second-round edges both as a proposer and as a receiver, returns an agent of its
/// component, and otherwise `kNone`. The paper writes those vertices as A- ∩ A'+ and B+ ∩ B'-.
Id agent_forced_to_zero(const DoubledProposals& proposals, Id vertex);
/// Forbids one agent's first-round edges in both halves. They are (a+, *) and (*, a-) in the paper's step 6.
void forbid_first_round(DoubledProposals& proposals, Allowed& allowed, Id agent);
/// Returns the upper half, with the witness of Theorem 5. Marked and unplaced agents have the value 0. The
/// others have 1 if they were placed in the first round, and -1 if in the second.
Witnessed read_answer(const Lists& lists, const Allowed& allowed, const DoubledProposals& proposals);

}  // namespace popmatch::detail
