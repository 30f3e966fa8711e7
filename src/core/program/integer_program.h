// The small interface behind which an integer-programming solver stands.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "base/array.h"
#include "base/work.h"

namespace popmatch::detail {

/// A sum of a few variables and a constant.
struct Expression {
  struct Term {
    Id variable;
    double factor;
  };
  std::vector<Term> terms;
  double constant = 0;

  /// Terms that cancel disappear. It takes time for each term already here.
  Expression& add(Id variable, double factor) {
    const auto same =
        std::find_if(terms.begin(), terms.end(), [&](Term term) { return term.variable == variable; });
    if (same == terms.end()) {
      terms.push_back({variable, factor});
    } else if ((same->factor += factor) == 0) {
      *same = terms.back();
      terms.pop_back();
    }
    return *this;
  }
  Expression& add(const Expression& other, double factor = 1) {
    for (Term term : other.terms) add(term.variable, term.factor * factor);
    constant += other.constant * factor;
    return *this;
  }
  [[nodiscard]] double value(const std::vector<double>& values) const {
    double sum = constant;
    for (Term term : terms) sum += term.factor * values[term.variable];
    return sum;
  }
};

struct IntegerProgram {
  static constexpr double kUnbounded = 1e30;
  enum class Kind { kContinuous, kInteger, kIntegerBranchedFirst };
  struct Variable {
    double lower;
    double upper;
    Kind kind;
  };
  struct Row {
    Expression sum;
    double lower;
    double upper;
  };

  std::vector<Variable> variables;
  std::vector<Row> rows;
  /// A feasible point. Only `minimise_afresh` can do without: it is then empty.
  std::vector<double> start;
  /// For `minimise_afresh` with no start: a point with a greater objective counts as none.
  std::optional<double> cutoff;
  /// For `minimise_afresh`: the objective only leads the search, which may end at its first point.
  bool wants_any_point = false;
  /// For `minimise_linear`: small costs, by variable, that tell apart points of equal objective. They only
  /// speed the solver up, since it is slow where nearly everything ties. The last variables need have none.
  std::vector<double> guide;

  Id add_variable(Variable variable, double start_value) {
    variables.push_back(variable);
    start.push_back(start_value);
    return size_of(variables) - 1;
  }
  void require(Expression sum, double lower, double upper = kUnbounded) {
    if (!sum.terms.empty()) rows.push_back({std::move(sum), lower, upper});
  }
};

struct ProgramOutcome {
  /// A point that is better than the start, if one was found.
  std::optional<std::vector<double>> better{};
  /// No integer point has a lower objective.
  double bound = -IntegerProgram::kUnbounded;
  /// Whether it is proved that there is no integer point at all.
  bool infeasible = false;
};

/// Whether this build has a solver. Without one, `minimise` finds and proves nothing.
bool has_program_solver();

/// The objective must be whole at every integer point. Stops when the work reaches `budget`.
ProgramOutcome minimise(const IntegerProgram& program, const Expression& objective, Work& work,
                        std::uint64_t budget);

/// The same with all the solver's presolving, cuts and heuristics, for a program that need have no start.
ProgramOutcome minimise_afresh(const IntegerProgram& program, const Expression& objective, Work& work,
                               std::uint64_t budget);

struct LinearOptimum {
  std::vector<double> point;
  /// By row: what the objective gains when the row's bounds rise by 1.
  std::vector<double> prices;
};

/// The same program with no variable held to whole numbers. Nothing if it has no point, or the work ran out.
std::optional<LinearOptimum> minimise_linear(const IntegerProgram& program, const Expression& objective,
                                             Work& work, std::uint64_t budget);

/// The work counted for one simplex iteration.
inline std::uint64_t steps_per_iteration(std::size_t rows, std::size_t variables) {
  // An iteration has a fixed cost, and then takes a step and a half for each row and variable.
  constexpr std::uint64_t kFixedSteps = 600;
  return kFixedSteps + 3 * (rows + variables) / 2;
}

}  // namespace popmatch::detail
