// Proposals over several rounds, with ties going by the order in which they stand.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Proposed {
  Placement placement;
  /// Each agent's round, from 0: the one in which it was placed, or the last.
  Array<Id> round;
  Id rounds = 0;
};

/// The agents' best stable matching of the graph with so many rounds.
Proposed propose_in_rounds(const Lists& lists, Id rounds, Work& work);

/// Doubles the rounds until the matching has this size, which must be that of a largest matching. Throws
/// `Error` if the graph outgrows its ids first.
Proposed propose_until_largest(const Lists& lists, Id largest_size, Work& work);

}  // namespace popmatch::detail
