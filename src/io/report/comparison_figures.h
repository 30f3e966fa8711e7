// The figures by which a reader chooses between the answers of a comparison.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/array.h"
#include "popmatch/compare.h"

namespace popmatch::detail {

struct CandidateFigures {
  /// These three count pairs, which are agents where everybody has one place.
  Id placed = 0;
  Id first_choices = 0;
  Id top_three = 0;
  Id worst_rank = 0;
  /// It is rounded as it is shown, so that answers which look equal are equal.
  Id average_rank_in_hundredths = 0;
  /// The agents who would rather have a job that took somebody whom it ranks lower. It is absent where the
  /// jobs rank nobody, and where no vote is held.
  std::optional<Id> passed_over{};
  /// The margin under the aims of the leading answer, which is the figure that `allocate` protects. It is
  /// absent for a matching that misses those aims, and where no vote is held.
  std::optional<Id> outvoted_by{};

  friend bool operator==(const CandidateFigures&, const CandidateFigures&) = default;
};

enum class Criterion { kPlaced, kFirstChoices, kPassedOver, kTopThree, kWorstRank, kAverageRank, kVote };

/// Those that readers ask about first come first.
inline constexpr std::array kCriteria{Criterion::kPlaced,   Criterion::kFirstChoices, Criterion::kPassedOver,
                                      Criterion::kTopThree, Criterion::kWorstRank,    Criterion::kAverageRank,
                                      Criterion::kVote};

/// A worst or an average rank that was bought by placing fewer does not count as better.
bool is_better(Criterion criterion, const CandidateFigures& ours, const CandidateFigures& theirs);

/// The candidate that the others are held against: `allocate`, or else the first that has a matching.
std::optional<std::size_t> leader_of(const Comparison& comparison);

/// The candidate must have a matching. This may cost as much as `verify`.
CandidateFigures figures_of(const Comparison& comparison, std::size_t candidate);

/// By candidate, and absent for a rule with no answer. Equal matchings are measured only once.
using FiguresByCandidate = std::vector<std::optional<CandidateFigures>>;
FiguresByCandidate figures_of_all(const Comparison& comparison);

}  // namespace popmatch::detail
