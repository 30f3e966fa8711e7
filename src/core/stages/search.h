// Problem: a point that meets the bound of the linear program, or else the best point, where the rows cross.
// Method: the linear program splits few agents. Keep what it gives all the others, and solve an integer program
// for those few and some of their neighbours. Then free other small sets of agents, around those who lose
// most against the prices, and larger sets while that does not help. A set that takes in everybody gives a
// proof.
// Invariant: the best point stays within the region, and never gets worse.
// Cost: as much work as the budget allows.
// Source: relaxation enforced neighbourhood search (Berthold), and large neighbourhood search (Shaw).
#pragma once

#include "base/random.h"
#include "base/work.h"
#include "stages/goal.h"

namespace popmatch::detail {

/// What the linear program, or a flow, says about a goal.
struct Relaxed {
  RowPrices prices{};
  /// What the prices prove.
  std::int64_t bound = 0;
  /// By variable: the linear program's own best point. It is empty if there is none.
  std::vector<double> shares{};
  /// Whether those are only near it, and so split nearly everybody.
  bool is_rough = false;
};

struct SearchTask {
  const MarketData& market;
  const Model& model;
  const Region& region;
  const Goal& goal;
  const Relaxed& relaxed;
  /// The count of steps at which it gives up.
  std::uint64_t budget;
  /// A point with a greater value than this is of no use. The bound that is returned may then be one above
  /// it.
  std::int64_t most_wanted = INT64_MAX;
};

/// Improves `best`, and returns a value below which there is no point.
std::int64_t search_points(const SearchTask& task, Point& best, Random& random, Work& work);

}  // namespace popmatch::detail
