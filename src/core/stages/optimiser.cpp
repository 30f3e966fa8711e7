#include "stages/optimiser.h"

#include <algorithm>

#include "popmatch/error.h"
#include "program/first_order.h"
#include "stages/greedy.h"
#include "stages/nested.h"
#include "stages/subprogram.h"

namespace popmatch::detail {

Optimiser::Optimiser(const MarketData& market, const Model& model, Domain domain, Point start,
                     std::uint64_t seed, Work& work)
    : market_(market),
      model_(model),
      region_{std::move(domain)},
      best_(std::move(start)),
      random_(seed),
      work_(work) {
  fit_rows_to_variables(model_, region_.domain);
}

void Optimiser::start_greedily(const Goal& by) {
  best_ = greedy_point(model_, region_.domain, best_, by.costs);
}

Relaxed Optimiser::relax(const Goal& goal, std::uint64_t budget, Precision wanted) {
  const auto with_prices = [&](RowPrices prices) {
    const std::int64_t bound = PricedGoal(model_, region_, goal, prices).bound();
    return Relaxed{.prices = std::move(prices), .bound = bound};
  };
  Relaxed unpriced = with_prices({});
  if (unpriced.bound == goal.value_at(best_)) return unpriced;
  if (region_.caps.empty()) {
    if (auto prices = minimise_nested(market_, model_, region_.domain, {&goal}, best_, work_)) {
      return with_prices(std::move(*prices));
    }
  }
  if (!has_program_solver()) {
    throw Error(
        "closing jobs, limits on open jobs, teams and quotas that cross need an integer solver, and this "
        "build has none");
  }
  Array<Id> open = all_ids(model_.variable_count());
  std::erase_if(open, [&](Id variable) { return region_.domain.variables[variable].is_fixed(); });
  Subprogram whole(model_, region_.domain, region_.caps, goal, best_, open);
  whole.guide_by_ranks();
  // Below the first size the simplex method is the faster, and above the second it takes minutes.
  constexpr std::size_t kLeastForGradients = 3000;
  constexpr std::size_t kMostVariablesForSimplex = 25'000;
  // The links of open jobs make more rows than variables, and slow the simplex method down most.
  const std::size_t size = std::max(open.size(), 2 * whole.program.rows.size());
  const bool is_large = size > (wanted == Precision::kRough ? kLeastForGradients : kMostVariablesForSimplex);
  const std::optional<LinearOptimum> optimum =
      is_large ? approach_optimum(whole.program, whole.objective, work_, budget)
               : minimise_linear(whole.program, whole.objective, work_, budget);
  if (!optimum) return unpriced;
  Relaxed priced = with_prices(whole.prices_from(optimum->prices));
  if (priced.bound <= unpriced.bound) priced = std::move(unpriced);
  priced.is_rough = is_large;
  priced.shares.assign(best_.values.begin(), best_.values.end());
  for (Id column : below(open.size())) priced.shares[open[column]] = optimum->point[column];
  return priced;
}

std::int64_t Optimiser::search(const Goal& goal, const Relaxed& relaxed, std::uint64_t budget,
                               std::int64_t most_wanted) {
  const SearchTask task{.market = market_,
                        .model = model_,
                        .region = region_,
                        .goal = goal,
                        .relaxed = relaxed,
                        .budget = budget,
                        .most_wanted = most_wanted};
  return search_points(task, best_, random_, work_);
}

bool Optimiser::settle_by_flow(const Goal& goal) {
  if (!region_.caps.empty()) return false;
  const std::optional<RowPrices> prices =
      minimise_nested(market_, model_, region_.domain, {&goal}, best_, work_);
  if (prices) keep(goal, *prices, true);
  return prices.has_value();
}

void Optimiser::keep(Goal goal, const RowPrices& prices, bool is_proved) {
  const std::int64_t value = goal.value_at(best_);
  PricedGoal::Narrowed narrowed = PricedGoal(model_, region_, goal, prices).narrowed_to(value);
  region_.domain = std::move(narrowed.domain);
  fit_rows_to_variables(model_, region_.domain);
  if (!narrowed.is_exact) {
    region_.caps.push_back({.goal = std::move(goal), .most = value, .is_tight = is_proved});
  }
}

void Optimiser::close(const Goal& goal) {
  for (Id variable : below(model_.variable_count())) {
    if (goal.costs[variable] > 0) region_.domain.variables[variable].most = 0;
  }
  fit_rows_to_variables(model_, region_.domain);
}

}  // namespace popmatch::detail
