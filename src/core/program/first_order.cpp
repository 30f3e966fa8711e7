#include "program/first_order.h"

#include <cmath>

namespace popmatch::detail {
namespace {

constexpr int kMostSteps = 3000;
constexpr int kStepsBetweenChecks = 50;
/// It stops once the bound is this near to the point's objective, in units or as a share.
constexpr double kNearInUnits = 0.25;
constexpr double kNearAsAShare = 2e-4;
/// The anchor moves once a step is this much shorter than the first from it, or after this share of all
/// steps.
constexpr double kShorterStep = 0.2;
constexpr double kLongestStay = 0.36;

class GradientMethod {
 public:
  GradientMethod(const IntegerProgram& program, const Expression& objective)
      : variables_(program.variables),
        constant_(objective.constant),
        costs_(variables_.size()),
        column_sums_(variables_.size(), 1e-9),
        now_{.point = std::vector<double>(variables_.size()),
             .prices = std::vector<double>(program.rows.size())},
        next_(now_),
        anchor_(now_),
        reduced_(variables_.size()),
        reflected_(variables_.size()) {
    for (Expression::Term term : objective.terms) costs_[term.variable] += term.factor;
    for (const IntegerProgram::Row& row : program.rows) {
      double sum = 1e-9;
      for (Expression::Term term : row.sum.terms) {
        terms_.push_back({term.variable, static_cast<float>(term.factor)});
        column_sums_[term.variable] += std::abs(term.factor);
        sum += std::abs(term.factor);
      }
      rows_.push_back({size_of(terms_), row.lower - row.sum.constant, row.upper - row.sum.constant, sum});
    }
    reduced_ = costs_;
  }

  LinearOptimum run(Work& work, std::uint64_t budget) && {
    double first_length = 0;
    for (int steps = 1, stay = 0; steps <= kMostSteps && work.within(budget); ++steps) {
      const double length = step();
      work.add(2 * terms_.size());
      if (stay++ == 0) first_length = length;
      if (steps % kStepsBetweenChecks == 0 && is_near_optimal()) break;
      if (length < kShorterStep * first_length || stay > kLongestStay * steps + kStepsBetweenChecks) {
        move_anchor();
        stay = 0;
      } else {
        reflect(stay / (stay + 1.0));
      }
      reduce_costs(now_.prices);
    }
    return std::move(next_);
  }

 private:
  struct Entry {
    Id variable;
    float factor;
  };
  struct Row {
    /// Its terms begin where those of the row before it end.
    Id end;
    double lower;
    double upper;
    double sum;
  };

  void reduce_costs(const std::vector<double>& prices) {
    reduced_ = costs_;
    for (Id row = 0, at = 0; row < rows_.size(); at = rows_[row++].end) {
      if (prices[row] == 0) continue;
      for (; at < rows_[row].end; ++at) reduced_[terms_[at].variable] -= prices[row] * terms_[at].factor;
    }
  }

  /// Works out `next_` from `now_`, and returns how far apart they are.
  double step() {
    double moved = 0;
    for (Id id : below(variables_.size())) {
      const double stiffness = weight_ * column_sums_[id];
      const double value =
          std::clamp(now_.point[id] - reduced_[id] / stiffness, variables_[id].lower, variables_[id].upper);
      moved += stiffness * (value - now_.point[id]) * (value - now_.point[id]);
      next_.point[id] = value;
      reflected_[id] = 2 * value - now_.point[id];
    }
    for (Id row = 0, at = 0; row < rows_.size(); ++row) {
      double load = 0;
      for (; at < rows_[row].end; ++at) load += terms_[at].factor * reflected_[terms_[at].variable];
      const double pace = weight_ / rows_[row].sum;
      const double shifted = load - now_.prices[row] / pace;
      const double price = pace * (std::clamp(shifted, rows_[row].lower, rows_[row].upper) - shifted);
      moved += (price - now_.prices[row]) * (price - now_.prices[row]) / pace;
      next_.prices[row] = price;
    }
    return std::sqrt(moved);
  }

  void reflect(double share) {
    const auto blend = [&](std::vector<double>& now, const std::vector<double>& next,
                           const std::vector<double>& anchor) {
      for (Id at : below(now.size())) now[at] = share * (2 * next[at] - now[at]) + (1 - share) * anchor[at];
    };
    blend(now_.point, next_.point, anchor_.point);
    blend(now_.prices, next_.prices, anchor_.prices);
  }

  /// The side that has come further since the last anchor gets the longer steps.
  void move_anchor() {
    double by_point = 0;
    double by_prices = 0;
    for (Id id : below(variables_.size())) {
      by_point += column_sums_[id] * std::pow(next_.point[id] - anchor_.point[id], 2);
    }
    for (Id row : below(rows_.size())) {
      by_prices += rows_[row].sum * std::pow(next_.prices[row] - anchor_.prices[row], 2);
    }
    if (by_point > 0 && by_prices > 0) weight_ = std::sqrt(weight_ * std::sqrt(by_prices / by_point));
    anchor_ = now_ = next_;
  }

  bool is_near_optimal() {
    reduce_costs(next_.prices);
    double value = constant_;
    double bound = constant_;
    for (Id id : below(variables_.size())) {
      value += costs_[id] * next_.point[id];
      bound += reduced_[id] * (reduced_[id] > 0 ? variables_[id].lower : variables_[id].upper);
    }
    double excess = 0;
    for (Id row = 0, at = 0; row < rows_.size(); ++row) {
      double load = 0;
      for (; at < rows_[row].end; ++at) load += terms_[at].factor * next_.point[terms_[at].variable];
      excess += std::abs(load - std::clamp(load, rows_[row].lower, rows_[row].upper));
      const double price = next_.prices[row];
      if (price != 0) bound += price * (price > 0 ? rows_[row].lower : rows_[row].upper);
    }
    return std::abs(value - bound) + excess < std::max(kNearInUnits, kNearAsAShare * std::abs(value));
  }

  const std::vector<IntegerProgram::Variable>& variables_;
  double constant_;
  std::vector<double> costs_;
  std::vector<double> column_sums_;
  std::vector<Entry> terms_;
  std::vector<Row> rows_;
  /// The larger it is, the faster the prices move and the slower the point.
  double weight_ = 1;
  LinearOptimum now_;
  LinearOptimum next_;
  LinearOptimum anchor_;
  /// By variable: its cost less the prices of its rows.
  std::vector<double> reduced_;
  std::vector<double> reflected_;
};

}  // namespace

LinearOptimum approach_optimum(const IntegerProgram& program, const Expression& objective, Work& work,
                               std::uint64_t budget) {
  return GradientMethod(program, objective).run(work, budget);
}

}  // namespace popmatch::detail
