// Problem: a stable or popular matching with ties used, that is large and has a small agent margin. It is
// NP-hard (Manlove, Irving, Iwama, Miyazaki and Morita).
// Method: a flow finds a guide, which is a matching that is best for the agents. Both sides put the guide's
// pairs first within their ties, and the proposals run. The next guide pays for pairs that the proposals
// turned down, and for those that would come below somebody who wants the job.
// Invariant: what the proposals give after any tie-break is stable, or popular, with ties used.
// Cost: as many steps as the budget allows.
// Source: ours; the invariant is Csáji's.
#pragma once

#include "closest/search.h"

namespace popmatch::detail {

/// The matchings that count, where the jobs have a say.
enum class Candidates { kStable, kPopular, kPopularAmongLargest };

struct TieGoal {
  Candidates candidates = Candidates::kPopular;
  bool size_first = false;
  /// The size of a largest matching, whether or not it is a candidate.
  Id largest_size = 0;
};

/// For `kPopularAmongLargest`, the bounds of the lists must admit just the largest matchings.
AssessedMatching search_tie_breaks(const Lists& lists, const TieGoal& goal, const SearchOptions& options,
                                   Work& work);

}  // namespace popmatch::detail
