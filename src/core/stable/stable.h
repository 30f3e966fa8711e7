// Problem: the stable matching of strict lists that is best for one side, perhaps with forced and forbidden
// pairs; and the pairs that lie in some stable matching.
// Invariant: that of stable/proposals.h, on the plain graph.
// Cost: linear.
// Source: Gale and Shapley; Gusfield and Irving.
#pragma once

#include <optional>
#include <span>

#include "base/work.h"
#include "market/lists.h"
#include "stable/proposals.h"

namespace popmatch::detail {

/// Pairs that a matching must hold, and pairs that it must avoid.
struct Demands {
  Array<Id> forced;
  Array<Id> forbidden;
  /// Whether one of them is about a pair that is not open, and goes against what it is.
  bool is_hopeless = false;

  [[nodiscard]] bool empty() const { return forced.empty() && forbidden.empty(); }
  /// Forcing a pair forbids its agent's other pairs.
  [[nodiscard]] Bits pairs_to_avoid(const Lists& lists) const;
  [[nodiscard]] bool met_by(const Lists& lists, const Placement& placement) const;
};

/// Notes the receivers that were offered a forbidden edge. A stable matching without such edges exists
/// exactly when all of them end up full.
struct BarredReceivers : Unobserved {
  Array<Id> receivers;

  void on_barred(Id /*proposer*/, Edge edge) { receivers.push_back(edge.receiver); }
  template <class Graph>
  [[nodiscard]] bool all_full(const Proposals<Graph>& proposals) const {
    return std::all_of(receivers.begin(), receivers.end(), [&](Id id) { return proposals.is_full(id); });
  }
};

/// The best one for the proposing side among those that meet the demands, if any does.
std::optional<Placement> stable_matching(const Lists& lists, bool agents_propose, const Demands& demands,
                                         Work& work);

/// The pairs that lie in some stable matching.
Bits stable_pairs(const Lists& lists, Work& work);

}  // namespace popmatch::detail
