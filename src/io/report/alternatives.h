// The few answers of a comparison that are worth a reader's choice.
#pragma once

#include <string>
#include <vector>

#include "popmatch/compare.h"
#include "report/comparison_figures.h"
#include "report/document.h"

namespace popmatch::detail {

struct Alternative {
  /// An index into `Comparison::candidates`. That candidate has a matching.
  std::size_t candidate = 0;
  /// A few plain words, such as "Most first choices". A matching of the user's own keeps its name.
  std::string title{};
  /// It speaks of agents and jobs, and `OwnNouns` translates it.
  std::string sentence{};
};

/// The leading answer comes first, with a sentence on what it achieves. At most four other rules follow, and
/// then the user's own matchings, each with what it gains and loses. It is empty if nothing has a matching.
std::vector<Alternative> alternatives_of(const Comparison& comparison, const FiguresByCandidate& figures);

/// The short table of figures, with a row for each alternative.
Grid alternatives_grid(const Comparison& comparison, const std::vector<Alternative>& alternatives,
                       const FiguresByCandidate& figures);

}  // namespace popmatch::detail
