// Problem: a point of a model that is best by one goal, then by the next among those, and so on.
// Method: for each goal, first see whether the best point so far needs no prices to prove it. If not, take a
// flow where the rows nest, and otherwise the linear program and a search. Then let the prices narrow the
// region. Where that alone does not keep the goal's value, the goal stays as a cap.
// Invariant: the best point lies in the region, so there is always an answer to give.
#pragma once

#include "stages/search.h"

namespace popmatch::detail {

class Optimiser {
 public:
  /// `start` must lie in the domain. The market and the model must outlive this.
  Optimiser(const MarketData& market, const Model& model, Domain domain, Point start, std::uint64_t seed,
            Work& work);

  [[nodiscard]] const Point& best() const { return best_; }
  [[nodiscard]] const Region& region() const { return region_; }

  /// Raises the variables in the order of their costs, wherever the region allows.
  void start_greedily(const Goal& by);

  // Each stops when the work reaches `budget`, and may improve the best point.
  enum class Precision { kExact, kRough };
  Relaxed relax(const Goal& goal, std::uint64_t budget, Precision wanted = Precision::kExact);
  /// Returns a value below which there is no point.
  std::int64_t search(const Goal& goal, const Relaxed& relaxed, std::uint64_t budget,
                      std::int64_t most_wanted = INT64_MAX);
  /// Takes the best point for the goal and keeps its value, if a flow can find it. Returns whether one can.
  bool settle_by_flow(const Goal& goal);

  /// From now on no point is worse by this goal than the best one is.
  void keep(Goal goal, const RowPrices& prices, bool is_proved);
  /// From now on the variables that cost anything, which the best point must not use, are 0.
  void close(const Goal& goal);

 private:
  const MarketData& market_;
  const Model& model_;
  Region region_;
  Point best_;
  Random random_;
  Work& work_;
};

}  // namespace popmatch::detail
