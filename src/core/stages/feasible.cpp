#include "stages/feasible.h"

#include <algorithm>
#include <climits>

namespace popmatch::detail {
namespace {

class PointFinder {
 public:
  PointFinder(const MarketData& market, const Model& model, std::uint64_t seed, Work& work,
              std::uint64_t budget)
      : market_(market),
        model_(model),
        seed_(seed),
        work_(work),
        budget_(budget),
        pins_(model, model.domain) {}

  Feasibility find() {
    if (model_.stranded != kNone) return {.clash = Clash()};
    for (Id row : below(model_.rows.size())) {
      if (pins_.loads[row] > model_.domain.rows[row].most) return {.clash = clash_of_one(row, false)};
    }
    if (pins_.is_within(model_.domain)) return {.point = pins_};
    Shortfall least = least_shortfall(model_.domain, INT64_MAX, leaving_one_in(2));
    if (least.point.is_within(model_.domain)) return {.point = std::move(least.point)};
    if (least.bound <= 0) return {};
    Clash clash = name_clash(least.relaxed);
    for (Id row : below(model_.rows.size())) {
      const int load = least.point.loads[row];
      if (load < model_.domain.rows[row].least) clash.lowered.emplace_back(row, load);
    }
    return {.clash = std::move(clash)};
  }

 private:
  struct Shortfall {
    Point point;
    Relaxed relaxed;
    std::int64_t bound;
  };

  [[nodiscard]] std::uint64_t leaving_one_in(std::uint64_t parts) const {
    return budget_ - work_.left_before(budget_) / parts;
  }

  Shortfall least_shortfall(Domain domain, std::int64_t most_wanted, std::uint64_t budget) {
    Goal goal(model_, "shortfall");
    for (Id row : below(model_.rows.size())) {
      Span& span = domain.rows[row];
      if (span.least <= pins_.loads[row]) continue;
      goal.curves[row] = {Curve::Shape::kShortOf, span.least};
      span.least = 0;
    }
    Optimiser optimiser(market_, model_, std::move(domain), pins_, seed_, work_);
    Relaxed relaxed = optimiser.relax(goal, budget);
    const std::int64_t bound = optimiser.search(goal, relaxed, budget, most_wanted);
    return {.point = optimiser.best(), .relaxed = std::move(relaxed), .bound = bound};
  }

  [[nodiscard]] Clash clash_of_one(Id row, bool is_minimum) const {
    RowPrices prices{.of_row = Array<std::int64_t>(model_.rows.size())};
    prices.of_row[row] = is_minimum ? 1 : -1;
    return {.limits = {{row, is_minimum}}, .prices = std::move(prices)};
  }

  Clash name_clash(const Relaxed& relaxed) {
    Domain reach = model_.domain;
    fit_rows_to_variables(model_, reach);
    for (Id row : below(model_.rows.size())) {
      if (reach.rows[row].least > reach.rows[row].most) return clash_of_one(row, true);
    }
    Clash clash;
    if (relaxed.bound > 0) clash.prices = relaxed.prices;
    for (Id row : below(model_.rows.size())) {
      if (model_.rows[row].kind == Model::RowKind::kLink) continue;
      const std::int64_t price = clash.prices ? clash.prices->of_row[row] : 0;
      const Span span = model_.domain.rows[row];
      const bool may_need = span.least > pins_.loads[row] || (span.most == INT_MAX);
      if (may_need && (price > 0 || !clash.prices)) clash.limits.push_back({row, true});
      if (span.most != INT_MAX && (price < 0 || !clash.prices)) clash.limits.push_back({row, false});
    }
    keep_essential(clash.limits);
    return clash;
  }

  /// Only these limits hold in it, with the links of open jobs.
  [[nodiscard]] Domain domain_with(const std::vector<Clash::Limit>& limits) const {
    Domain domain = model_.domain;
    for (Id row : below(model_.rows.size())) {
      if (model_.rows[row].kind != Model::RowKind::kLink) domain.rows[row] = {INT_MIN, INT_MAX};
    }
    for (const auto& [row, is_minimum] : limits) {
      if (is_minimum) {
        domain.rows[row].least = model_.domain.rows[row].least;
      } else {
        domain.rows[row].most = model_.domain.rows[row].most;
      }
    }
    return domain;
  }

  void keep_essential(std::vector<Clash::Limit>& kept) {
    // Each try is a solve, and a clash that needs more of them is too long to read anyway.
    int tries_left = 100;
    for (std::size_t chunk = (kept.size() + 1) / 2; chunk > 0; chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
      for (std::size_t first = 0; first < kept.size() && tries_left-- > 0 && work_.within(budget_);) {
        std::vector<Clash::Limit> rest = kept;
        const auto begin = rest.begin() + static_cast<std::ptrdiff_t>(first);
        rest.erase(begin, begin + static_cast<std::ptrdiff_t>(std::min(chunk, kept.size() - first)));
        if (least_shortfall(domain_with(rest), 0, work_.steps() + work_.left_before(budget_) / 4).bound > 0) {
          kept = std::move(rest);
        } else {
          first += chunk;
        }
      }
    }
  }

  const MarketData& market_;
  const Model& model_;
  std::uint64_t seed_;
  Work& work_;
  std::uint64_t budget_;
  const Point pins_;
};

}  // namespace

Feasibility find_any_point(const MarketData& market, const Model& model, std::uint64_t seed, Work& work,
                           std::uint64_t budget) {
  return PointFinder(market, model, seed, work, budget).find();
}

}  // namespace popmatch::detail
