// What the name and the figures of a stage say.
#pragma once

#include <string>
#include <string_view>

#include "market/market_data.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// "rank 3 of group 2" has the measure "rank 3", the number 3 and the group 1.
struct StageParts {
  /// It refers to the stage.
  std::string_view measure;
  Id number = 0;
  /// `kNone` for a stage that counts everybody.
  Id group = kNone;
};

StageParts parts_of(const Stage& stage);

/// Whether it is one of those of `Placing::kAll`.
bool is_about_placing(const Stage& stage);

/// How far its value is from its bound.
std::uint64_t gap_of(const Stage& stage);

/// "Senior", "Group 2" or "Everybody else"
std::string name_of_group(const MarketData& market, Id group);

}  // namespace popmatch::detail
