#include "stages/goal.h"

#include <algorithm>

namespace popmatch::detail {

namespace {

Wide magnitude(Wide value) { return value < 0 ? -value : value; }

/// The first load of the span that passes the test, or the one after the span. Those after it pass too.
template <class Test>
int first_load_where(Span span, Test test) {
  int end = span.most + 1;
  while (span.least < end) {
    const int middle = span.least + (end - span.least) / 2;
    if (test(middle)) {
      end = middle;
    } else {
      span.least = middle + 1;
    }
  }
  return end;
}

}  // namespace

std::int64_t Goal::value_at(const Point& point) const {
  std::int64_t value = 0;
  for (Id variable : below(costs.size())) value += std::int64_t{costs[variable]} * point.values[variable];
  for (Id row : below(curves.size())) value += curves[row].at(point.loads[row]);
  return value;
}

int end_of_stretch(const std::vector<const Goal*>& goals, Id row, Span span) {
  return first_load_where({span.least + 1, span.most - 1}, [&](int load) {
    const auto bends = [&](const Goal* goal) {
      return goal->curves[row].step_from(load) != goal->curves[row].step_from(span.least);
    };
    return std::any_of(goals.begin(), goals.end(), bends);
  });
}

bool Region::has(const Point& point) const {
  return point.is_within(domain) && std::all_of(caps.begin(), caps.end(), [&](const Cap& cap) {
           return cap.goal.value_at(point) <= cap.most;
         });
}

PricedGoal::PricedGoal(const Model& model, const Region& region, const Goal& goal, const RowPrices& prices)
    : region_(region), goal_(goal), prices_(prices), reduced_(model.variable_count()) {
  for (Id variable : below(reduced_.size())) {
    const Span span = region.domain.variables[variable];
    if (span.most == 0) continue;
    Wide reduced = Wide{prices.denominator} * goal.costs[variable];
    for (Id cap : below(prices.of_cap.size())) {
      reduced += Wide{prices.of_cap[cap]} * region.caps[cap].goal.costs[variable];
    }
    if (!prices.of_row.empty()) {
      for (Term row : model.of_variable[variable]) reduced -= Wide{prices.of_row[row.id]} * row.weight;
    }
    reduced_[variable] = reduced;
    if (reduced < 0 || span.least == 1) total_ += reduced;
  }
  for (Id row : below(model.rows.size())) total_ += least_cost_of(row);
  for (Id cap : below(prices.of_cap.size())) total_ -= Wide{prices.of_cap[cap]} * region.caps[cap].most;
}

Wide PricedGoal::cost_of_load(Id row, int load) const {
  Wide cost = Wide{prices_.denominator} * goal_.curves[row].at(load);
  for (Id cap : below(prices_.of_cap.size())) {
    cost += Wide{prices_.of_cap[cap]} * region_.caps[cap].goal.curves[row].at(load);
  }
  return prices_.of_row.empty() ? cost : cost + Wide{prices_.of_row[row]} * load;
}

Wide PricedGoal::least_cost_of(Id row) const {
  const Span span = region_.domain.rows[row];
  const auto stops_falling = [&](int load) { return cost_of_load(row, load + 1) >= cost_of_load(row, load); };
  return cost_of_load(row, first_load_where({span.least, span.most - 1}, stops_falling));
}

std::int64_t PricedGoal::bound() const { return divide_rounding_up(total_, prices_.denominator); }

bool PricedGoal::loses_at_variable(Id variable, const Point& point) const {
  if (region_.domain.variables[variable].is_fixed()) return false;
  return point.values[variable] == 1 ? reduced_[variable] > 0 : reduced_[variable] < 0;
}

bool PricedGoal::loses_at_row(Id row, const Point& point) const {
  return cost_of_load(row, point.loads[row]) > least_cost_of(row);
}

PricedGoal::Narrowed PricedGoal::narrowed_to(std::int64_t value) const {
  const Wide distance = Wide{prices_.denominator} * value - total_;
  Domain domain = region_.domain;
  Wide most_losses = 0;
  for (Id variable : below(reduced_.size())) {
    Span& span = domain.variables[variable];
    if (span.is_fixed()) continue;
    if (reduced_[variable] > distance) span.most = 0;
    if (-reduced_[variable] > distance) span.least = 1;
    if (!span.is_fixed()) most_losses += magnitude(reduced_[variable]);
  }
  for (Id row : below(domain.rows.size())) {
    Span& span = domain.rows[row];
    if (span.is_fixed()) continue;
    const Wide least = least_cost_of(row);
    const auto loss = [&](int load) { return cost_of_load(row, load) - least; };
    const auto is_past_the_steep_fall = [&](int load) {
      return loss(load) <= distance || loss(load + 1) >= loss(load);
    };
    span.least = first_load_where({span.least, span.most - 1}, is_past_the_steep_fall);
    span.most = first_load_where(span, [&](int load) { return loss(load) > distance; }) - 1;
    most_losses += std::max(loss(span.least), loss(span.most));
  }
  bool is_exact = most_losses < distance + prices_.denominator;
  for (Id cap : below(prices_.of_cap.size())) {
    if (prices_.of_cap[cap] > 0 && !region_.caps[cap].is_tight) is_exact = false;
  }
  return {std::move(domain), is_exact};
}

}  // namespace popmatch::detail
