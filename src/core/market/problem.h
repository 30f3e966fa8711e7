// One value for what is allowed. The solvers and the audit both start from it.
#pragma once

#include <optional>

#include "market/lottery.h"
#include "popmatch/aims.h"

namespace popmatch::detail {

inline bool evens(const Aims& aims) { return aims.even.value_or(Even::kNothing) != Even::kNothing; }
inline bool places_all(const Aims& aims) { return aims.place == Placing::kAll || evens(aims); }
inline bool uses_ties(const Aims& aims) { return aims.ties == Ties::kUse; }
inline bool limits_rank(const Aims& aims) { return aims.worst_rank.value_or(kAnyRank) != kAnyRank; }
inline bool has_any(const Aims& aims) {
  return places_all(aims) || uses_ties(aims) || limits_rank(aims) || aims.from;
}

/// Whether the request is solved and checked in stages (stages/solve.h), and not on the market's network.
inline bool needs_stages(const MarketData& market, const Aims& aims) {
  return evens(aims) || aims.from || market.constraints.need_stages();
}

/// `aims`, but for those that `others` sets.
inline Aims overruled(Aims aims, const Aims& others) {
  if (others.place) aims.place = others.place;
  if (others.worst_rank) aims.worst_rank = others.worst_rank;
  if (others.ties) aims.ties = others.ties;
  if (others.even) aims.even = others.even;
  if (others.from) aims.from = others.from;
  return aims;
}

/// Each agent's pair, if these jobs (`kNone` for the unplaced) are a matching of the lists.
std::optional<Placement> locate_matching(const Lists& lists, const std::vector<Id>& jobs);

/// A market without the pairs that are not to be had, and without those that are settled: its seats and
/// bounds are what those leave. Agents and jobs keep their ids.
///
/// A *frame* says which closable jobs are open and where the blocs are. Within one, flows express all the
/// rest.
class Problem {
 public:
  /// It takes the frame of `framed_by`, which must meet the constraints. Where nothing is left out, the
  /// market's own lists serve without a copy.
  explicit Problem(const MarketData& market, Id rank_limit = kNone, const Matching* framed_by = nullptr);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  const MarketData& market;
  const Id rank_limit;

  /// The pins, and the blocs of a frame.
  [[nodiscard]] const PairSet& settled() const { return settled_; }

  /// With the ties as they were stated.
  [[nodiscard]] const Lists& stated() const { return narrowed_ ? *narrowed_ : market.lists; }
  /// After the lottery, if `break_ties` has drawn one.
  [[nodiscard]] const Lists& lists() const { return strict_ ? **strict_ : stated(); }
  /// Returns whether there was any tie.
  bool break_ties(std::uint64_t seed) { return strict_.emplace(market, stated(), seed).drew(); }

  /// `pairs` are of `lists()`.
  [[nodiscard]] Matching matching_of(const Pairs& pairs) const;
  /// The matching's pairs in `lists()` or `stated()`, if it is a matching of this problem.
  [[nodiscard]] std::optional<Pairs> locate(const Lists& in, const Matching& matching) const;

 private:
  PairSet settled_;
  std::optional<Lists> narrowed_;
  std::optional<StrictLists> strict_;
};

}  // namespace popmatch::detail
