#include "stages/greedy.h"

#include <algorithm>

namespace popmatch::detail {

namespace {

/// Each is a load that lies below its row's span, and the variable for the job being open. The worst comes
/// first.
std::vector<std::pair<int, Id>> shortfalls(const Model& model, const Domain& domain, const Point& start,
                                           const Point& point) {
  std::vector<std::pair<int, Id>> found;
  for (Id opening : model.opening_variables()) {
    int worst = 0;
    for (Term row : model.of_variable[opening]) {
      worst = std::min(worst, point.loads[row.id] - domain.rows[row.id].least);
    }
    if (worst < 0 && start.values[opening] == 0) found.emplace_back(worst, opening);
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace

Point greedy_point(const Model& model, const Domain& domain, const Point& start, const Array<int>& costs) {
  constexpr int kMostRounds = 40;
  const Id pairs = model.first_of_party.back();
  const Id most_cost = pairs == 0 ? 0 : *std::max_element(costs.begin(), costs.begin() + pairs);
  const Groups in_order = group(most_cost + 1, [&](auto emit) {
    for (Id variable : below(pairs)) emit(costs[variable], variable);
  });
  Bits stays_closed(model.variable_count());
  for (int round = 0; round < kMostRounds; ++round) {
    Point point = start;
    const auto has_room = [&](Term row) {
      return point.loads[row.id] + row.weight <= domain.rows[row.id].most;
    };
    const auto raise = [&](Id variable) {
      const auto rows = model.of_variable[variable];
      if (domain.variables[variable].is_fixed() || stays_closed[variable]) return;
      if (std::all_of(rows.begin(), rows.end(), has_room)) point.set(model, variable, 1);
    };
    for (Id opening : model.opening_variables()) raise(opening);
    for (Id variable : in_order.items) raise(variable);
    const auto short_jobs = shortfalls(model, domain, start, point);
    if (short_jobs.empty()) return point;
    for (Id at : below((short_jobs.size() + 1) / 2)) stays_closed.set(short_jobs[at].second);
  }
  return start;
}

}  // namespace popmatch::detail
