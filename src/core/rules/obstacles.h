// For explanations: what rules each pair out, if anything does.
#pragma once

#include "market/lists.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// The first of these that holds of every matching with the pair.
enum class Obstacle : std::uint8_t {
  kNone,
  kBeyondRankLimit,
  kPlacesFewer,
  /// Placing as many then takes somebody beyond the rank limit.
  kPushesOthersDown,
  /// It is worse by the rule's profile or total.
  kWorseRanks,
};

/// By pair of the market. It is empty where neither the aims nor the rule rule anything out. The result must
/// have a matching that has passed the audit.
Array<Obstacle> find_obstacles(const Result& result);

}  // namespace popmatch::detail
