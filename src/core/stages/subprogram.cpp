#include "stages/subprogram.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace popmatch::detail {

Subprogram::Subprogram(const Model& model, const Domain& domain, const std::vector<Cap>& caps,
                       const Goal& goal, const Point& base, Array<Id> free_variables)
    : model_(model), base_(base), free_(std::move(free_variables)), cap_count_(caps.size()) {
  std::vector<const Goal*> goals{&goal};
  for (const Cap& cap : caps) goals.push_back(&cap.goal);
  std::vector<Expression> sums(goals.size());
  for (Id at : below(goals.size())) sums[at].constant = static_cast<double>(goals[at]->value_at(base));

  Array<Id> touched;
  Array<Id> position(model.rows.size(), kNone);
  std::vector<Expression> free_parts;
  for (Id column : below(free_.size())) {
    const Id variable = free_[column];
    program.variables.push_back({0, 1, IntegerProgram::Kind::kInteger});
    for (Id at : below(goals.size())) {
      const double cost = goals[at]->costs[variable];
      if (cost != 0) sums[at].terms.push_back({column, cost});
      sums[at].constant -= cost * base.values[variable];
    }
    for (Term row : model.of_variable[variable]) {
      if (position[row.id] == kNone) {
        position[row.id] = size_of(touched);
        touched.push_back(row.id);
        free_parts.emplace_back().constant = base.loads[row.id];
      }
      Expression& part = free_parts[position[row.id]];
      part.terms.push_back({column, static_cast<double>(row.weight)});
      part.constant -= row.weight * base.values[variable];
    }
  }
  for (Id at : below(touched.size())) {
    add_row(touched[at], std::move(free_parts[at]), domain.rows[touched[at]], goals, sums);
  }
  for (Id cap : below(caps.size())) {
    program.rows.push_back(
        {std::move(sums[cap + 1]), -IntegerProgram::kUnbounded, static_cast<double>(caps[cap].most)});
  }
  objective = std::move(sums[0]);
}

void Subprogram::add_row(Id row, Expression free_part, Span span, const std::vector<const Goal*>& goals,
                         std::vector<Expression>& sums) {
  Span reach{static_cast<int>(free_part.constant), static_cast<int>(free_part.constant)};
  for (Expression::Term term : free_part.terms) {
    (term.factor < 0 ? reach.least : reach.most) += static_cast<int>(term.factor);
  }
  const bool binds_below = span.least > reach.least;
  const bool binds_above = span.most < reach.most;
  span = {std::max(span.least, reach.least), std::min(span.most, reach.most)};
  if (span.least > span.most) is_hopeless_ = true;
  for (Id at : below(goals.size())) {
    const Curve curve = goals[at]->curves[row];
    sums[at].constant += static_cast<double>(curve.at(span.least) - curve.at(base_.loads[row]));
  }
  const auto is_curved = [&](const Goal* goal) { return goal->has_curve(row); };
  if (span.least >= span.most || std::none_of(goals.begin(), goals.end(), is_curved)) {
    if (!binds_below && !binds_above) return;
    program.rows.push_back({std::move(free_part), binds_below ? span.least : -IntegerProgram::kUnbounded,
                            binds_above ? span.most : IntegerProgram::kUnbounded});
    rows_.push_back(row);
    return;
  }
  // Every curve is convex, so all the goals are best served when the stretches fill in order.
  for (int from = span.least, to = 0; from < span.most; from = to) {
    to = end_of_stretch(goals, row, {from, span.most});
    const Id stretch = size_of(program.variables);
    program.variables.push_back({0, static_cast<double>(to - from), IntegerProgram::Kind::kInteger});
    free_part.terms.push_back({stretch, -1});
    for (Id at : below(goals.size())) {
      const double step = goals[at]->curves[row].step_from(from);
      if (step != 0) sums[at].terms.push_back({stretch, step});
    }
  }
  program.rows.push_back(
      {std::move(free_part), static_cast<double>(span.least), static_cast<double>(span.least)});
  rows_.push_back(row);
}

void Subprogram::turn_lone_rows_into_bounds() {
  std::erase_if(program.rows, [&](const IntegerProgram::Row& row) {
    if (row.sum.terms.size() != 1) return false;
    const Expression::Term term = row.sum.terms[0];
    const auto [least, most] = std::minmax(
        {(row.lower - row.sum.constant) / term.factor, (row.upper - row.sum.constant) / term.factor});
    IntegerProgram::Variable& variable = program.variables[term.variable];
    variable.lower = std::max(variable.lower, std::ceil(least));
    variable.upper = std::min(variable.upper, std::floor(most));
    if (variable.lower > variable.upper) is_hopeless_ = true;
    return true;
  });
}

std::vector<double> Subprogram::ranks() const {
  Array<Id> of_variable(model_.variable_count());
  for (const Model::Pair& pair : model_.pairs) of_variable[pair.variable] += pair.rank;
  std::vector<double> ranks;
  for (Id variable : free_) ranks.push_back(of_variable[variable]);
  return ranks;
}

void Subprogram::seek_any_point() {
  program.cutoff.reset();
  program.wants_any_point = true;
  for (double rank : ranks()) objective.terms.push_back({size_of(objective.terms), rank});
}

void Subprogram::guide_by_ranks() {
  constexpr double kWorthOfARank = 1e-4;
  for (double rank : ranks()) program.guide.push_back(kWorthOfARank * rank);
}

Point Subprogram::point_at(const std::vector<double>& values) const {
  Point point = base_;
  for (Id column : below(free_.size())) point.set(model_, free_[column], values[column] > 0.5 ? 1 : 0);
  return point;
}

RowPrices Subprogram::prices_from(const std::vector<double>& of_program_row) const {
  // Every number up to 16 divides this, so that the prices of most linear programs stay exact.
  constexpr std::int64_t kDenominator = 720'720;
  const auto rounded = [&](double price) {
    constexpr auto kLargest = static_cast<double>(StagePrices::kLargestPrice);
    return std::isfinite(price) ? std::llround(std::clamp(price * kDenominator, -kLargest, kLargest)) : 0;
  };
  RowPrices prices{.denominator = kDenominator, .of_row = Array<std::int64_t>(model_.rows.size())};
  for (Id at : below(rows_.size())) prices.of_row[rows_[at]] = rounded(of_program_row[at]);
  for (Id cap : below(cap_count_)) {
    prices.of_cap.push_back(std::max<std::int64_t>(0, -rounded(of_program_row[rows_.size() + cap])));
  }
  std::int64_t common = kDenominator;
  for (std::int64_t price : prices.of_row) common = std::gcd(common, price);
  for (std::int64_t price : prices.of_cap) common = std::gcd(common, price);
  prices.denominator /= common;
  for (std::int64_t& price : prices.of_row) price /= common;
  for (std::int64_t& price : prices.of_cap) price /= common;
  return prices;
}

}  // namespace popmatch::detail
