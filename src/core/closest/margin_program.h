// The least agent margin and the largest size, in either order, as an integer program over any family of
// matchings.
#pragma once

#include <functional>

#include "closest/search.h"
#include "program/integer_program.h"

namespace popmatch::detail {

inline constexpr IntegerProgram::Variable kYesOrNo{
    .lower = 0, .upper = 1, .kind = IntegerProgram::Kind::kInteger};

constexpr IntegerProgram::Variable continuous(double lower, double upper) {
  return {.lower = lower, .upper = upper, .kind = IntegerProgram::Kind::kContinuous};
}

/// A family of matchings, as the integer points of a program.
struct Formulation {
  /// Its start is the matching to beat.
  IntegerProgram program;
  /// For each pair, whether its agent holds that pair or a better one. In a tie only the last pair's is read.
  std::vector<Expression> holds_at_least;
  /// The matching at an integer point, or nothing if that point fails the audit.
  std::function<std::optional<Placement>(const std::vector<double>&)> matching_at;
};

struct ProgramGoal {
  /// No candidate is larger than this.
  Id largest_size = 0;
  /// Otherwise the margin comes before the size.
  bool size_first = false;
  std::uint64_t budget = 0;
  bool proves_margin = true;
};

/// Whether the first linear program of a market this size could be solved within the work that is left.
bool program_is_affordable(const Lists& lists, const Work& work, std::uint64_t budget);

/// Improves the best matching and raises the bound, as far as the work allows.
void improve_by_program(const Lists& lists, Formulation formulation, const ProgramGoal& goal,
                        BestKnown& known, Work& work);

}  // namespace popmatch::detail
