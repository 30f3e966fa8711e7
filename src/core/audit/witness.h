// A matching is popular exactly when each agent has a value α in {-1, 0, 1}, 0 for the unplaced, such
// that for each pair (a, j) outside it and each seat of j, held by x or empty (then α(x) = 0):
//
//     α(a) - α(x) ≥ a's vote for j + the seat's vote for a against x
//
// This is the dual of the best rival's linear program (Theorem 3 of the paper, with seats).
#pragma once

#include "base/work.h"
#include "market/lists.h"
#include "popmatch/aims.h"

namespace popmatch::detail {

/// Linear time, whatever the seats. A tie counts as 0, or with ties used as -1.
bool witness_holds(const Lists& lists, const Placement& placement, const Witness& witness,
                   Ties ties = Ties::kLottery);

struct WitnessSearch {
  Witness witness;
  /// An agent whose constraints cannot be met, or `kNone` if `witness` is one.
  Id failed_at = kNone;
};

/// The largest witness, in linear time: values start at 1, and each falls at most twice.
WitnessSearch find_witness(const Lists& lists, const Placement& placement, Work& work,
                           Ties ties = Ties::kLottery);

}  // namespace popmatch::detail
