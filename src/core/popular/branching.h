// Problem: a largest fully popular matching, for any seats.
// Method: if the upper half of the proposers' best stable matching of the doubled graph has a witness, it is
// the answer. If not, some agent's halves differ; try its first choice, and then its fallback.
// Invariant: no fully popular matching that meets the assumptions is larger than their upper half.
// Cost: linear for each case. No polynomial bound on the cases is known.
// Source: ours; see "Seats" in docs/paper.md.
#pragma once

#include <optional>

#include "market/refutation.h"
#include "popular/largest_popular.h"

namespace popmatch::detail {

struct Branching {
  /// False if the work ran out. Then `best` may not be largest, and its absence proves nothing.
  bool complete = true;
  std::optional<Witnessed> best{};
  /// When there is none, the proof, unless it has too many cases.
  std::optional<Refutation> proof{};
};

Branching branch_for_fully_popular(const Lists& lists, Work& work, std::uint64_t budget);

/// For a largest fully popular matching: splits under which no upper half is larger. Nothing if a part needs
/// too many.
std::optional<SizeProof> prove_largest(const Lists& lists, const Placement& placement, Work& work);

}  // namespace popmatch::detail
