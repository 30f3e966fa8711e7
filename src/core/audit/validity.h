// Valid edges: the only ones that an agent-popular matching can use (Abraham, Irving, Kavitha and
// Mehlhorn; with seats, Manlove and Sng). The solvers work them out on their own, on purpose.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "market/lists.h"

namespace popmatch::detail {

struct Validity {
  explicit Validity(const Lists& lists);

  Bits pair;
  Bits may_be_unplaced;
  /// Jobs that first choices need not fill. Only these may have an empty seat.
  Bits has_spare_seat;
};

/// A matching is agent-popular exactly when it is valid throughout.
bool is_valid_throughout(const Lists& lists, const Placement& placement);

/// What is wrong with the claim that these agents are a minimal crowded set, that these are their valid
/// jobs, and that the market lacks `shortfall` seats.
std::optional<std::string> crowded_fault(const Lists& lists, std::span<const Id> agents,
                                         std::span<const Id> jobs, Id shortfall);

/// Whether no matching helps some agent and harms none.
bool is_pareto_optimal(const Lists& lists, const Placement& placement);

}  // namespace popmatch::detail
