// The integer program in which some variables are free, and all the others keep their values at a point.
#pragma once

#include "program/integer_program.h"
#include "stages/goal.h"

namespace popmatch::detail {

class Subprogram {
 public:
  /// `domain` stands in for the region's own. The rows that no free variable touches must hold at `base`. The
  /// model and `base` must outlive this.
  Subprogram(const Model& model, const Domain& domain, const std::vector<Cap>& caps, const Goal& goal,
             const Point& base, Array<Id> free_variables);

  /// Its first variables are the free ones. The others are stretches of the rows' curves. It has no start.
  IntegerProgram program;
  /// The goal's whole value, with what the fixed variables give it.
  Expression objective;

  [[nodiscard]] const Array<Id>& free_variables() const { return free_; }
  /// Whether one row alone shows that it has no point.
  [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }

  /// Makes the program smaller. Its rows then have no prices that `prices_from` could read.
  void turn_lone_rows_into_bounds();

  /// For a goal by which all its points tie. The solver finds one far sooner if good ranks lead it.
  void seek_any_point();
  /// Adds the ranks as the program's guide.
  void guide_by_ranks();

  /// `base` with these values, rounded, for the free variables.
  [[nodiscard]] Point point_at(const std::vector<double>& values) const;
  /// The prices of the program's rows, rounded, as prices of the model's rows and of the caps.
  [[nodiscard]] RowPrices prices_from(const std::vector<double>& of_program_row) const;

 private:
  /// `sums` has the objective and then one for each cap, and `goals` goes with it.
  void add_row(Id row, Expression free_part, Span span, const std::vector<const Goal*>& goals,
               std::vector<Expression>& sums);

  /// By free variable: the sum of its pairs' ranks.
  [[nodiscard]] std::vector<double> ranks() const;

  const Model& model_;
  const Point& base_;
  Array<Id> free_;
  /// The model's row for each of the program's first rows. Those of the caps follow them.
  Array<Id> rows_;
  std::size_t cap_count_;
  bool is_hopeless_ = false;
};

}  // namespace popmatch::detail
