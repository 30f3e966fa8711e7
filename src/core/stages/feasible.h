// Problem: any point of a model, or else a few rows that cannot all hold and the least change that mends them.
// Method: start from the pins, take the minimums away, and make least what the rows lack of them. If that is
// not 0, the rows with a price are a clash. Where only the integer program shows it, rows are lifted by
// halves, then by quarters and so on, for as long as the rest still clash.
// Source: elastic programming and the deletion filter, both of Chinneck and Dravnieks.
#pragma once

#include <optional>

#include "stages/optimiser.h"

namespace popmatch::detail {

struct Clash {
  /// A row's minimum or its maximum.
  struct Limit {
    Id row;
    bool is_minimum;
  };
  std::vector<Limit> limits{};
  /// Rows, each with the load to which its minimum would have to fall. Together that would mend the market.
  std::vector<std::pair<Id, int>> lowered{};
  /// If they show that there is no point.
  std::optional<RowPrices> prices{};
};

/// It has neither if the work ran out.
struct Feasibility {
  std::optional<Point> point{};
  std::optional<Clash> clash{};
};

Feasibility find_any_point(const MarketData& market, const Model& model, std::uint64_t seed, Work& work,
                           std::uint64_t budget);

}  // namespace popmatch::detail
