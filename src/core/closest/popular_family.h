// Problem: all popular matchings, as the integer points of a program.
// Method: they are the stable matchings of the doubled graph whose halves agree. A stable matching is a
// closed set of rotations, so there is one binary variable a rotation. A half holds an edge from the rotation
// that gains it to the one that loses it, which is the difference of two variables. The halves agree when,
// for each pair, those differences add up alike over the two rounds of the upper half and of the lower.
// Invariant: edges that no stable matching holds never enter the model, twin edges need no special care, and
// seats bring no large coefficients.
// Cost: a model of linear size.
// Source: the rotation polytope of Gusfield and Irving, on the paper's graph H.
#pragma once

#include <array>

#include "closest/margin_program.h"
#include "popular/doubled_graph.h"
#include "stable/rotation_order.h"

namespace popmatch::detail {

class PopularFamily {
 public:
  PopularFamily(const Lists& lists, Work& work);

  /// Each agent's best pair in any member. The agent margin never grows when every agent gains, so this
  /// placement's margin is a lower bound, although it need not fit the seats.
  [[nodiscard]] Placement best_conceivable() const;

  /// The result refers to this family. `start` must be popular.
  [[nodiscard]] Formulation formulate(const Placement& start, Work& work) const;

 private:
  static constexpr Id kFromTheStart = kNone - 1;
  struct Span {
    RotationId gained_by = kNone;
    RotationId lost_by = kNone;
  };
  /// One for each round.
  using Half = std::array<Span, 2>;

  [[nodiscard]] static bool is_possible(const Half& half);
  [[nodiscard]] static Expression held(const Half& half);
  [[nodiscard]] Bits rotations_of(const Placement& popular, Work& work) const;

  const Lists& lists_;
  DoubledGraph graph_;
  RotationOrder order_;
  Array<Half> upper_;
  Array<Half> lower_;
};

}  // namespace popmatch::detail
