// An exact search for a largest fully popular matching, for any seats.
//
// No fully popular matching is larger than the upper half of the proposers' best stable matching of the
// doubled graph, so that half is the answer if it has a witness. If not, some agent's halves differ, and
// the search tries its first choice and then its fallback. No polynomial bound is known.
#pragma once

#include <optional>

#include "market/refutation.h"
#include "popular/largest_popular.h"

namespace popmatch::detail {

struct Branching {
  /// False if the work ran out. Then `best` may not be largest, and its absence proves nothing.
  bool complete = true;
  std::optional<Witnessed> best;
  /// When there is none, the proof, unless it has too many cases.
  std::optional<Refutation> proof;
};

Branching branch_for_fully_popular(const Lists& lists, Work& work, std::uint64_t limit);

}  // namespace popmatch::detail
