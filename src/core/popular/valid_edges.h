// Problem: the edges that an agent-popular matching may use. The paper calls them valid.
// Method: an agent may get its first choice f(a). If more agents put that job first than it has seats, the
// agent may also get its fallback s(a): its best job that first choices do not fill, or else no job.
// Invariant: a matching is agent-popular exactly when all its pairs, unplaced agents and empty seats are
// valid.
// Cost: linear for strict lists; one maximum matching with ties.
// Source: Theorem 2 of the paper; with ties, Abraham, Irving, Kavitha and Mehlhorn; with seats, Manlove and
// Sng.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct ValidEdges {
  /// An agent's first choice f(a), and its fallback s(a) when the first choice is contested.
  Bits pairs;
  /// Agents who may stay unplaced, then jobs that may keep an empty seat.
  Bits may_be_alone;
  /// With ties only: each agent's job in a maximum matching of first choices.
  Array<Id> first_choices_matched;
};

ValidEdges find_valid_edges(const Lists& lists, Work& work);

}  // namespace popmatch::detail
