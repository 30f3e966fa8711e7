// For explanations: what rules each pair out, if anything does.
#pragma once

#include "market/lists.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// The first of these that holds of every matching with the pair.
enum class Obstacle : std::uint8_t {
  kNone,
  kBeyondRankLimit,
  /// Some minimum, or a team's pin, then cannot be met.
  kBreaksConstraints,
  kPlacesFewer,
  /// Placing as many then takes somebody beyond the rank limit.
  kPushesOthersDown,
  /// It is worse by the rule's profile or total.
  kWorseRanks,
};

/// By pair of the market, and within the result's frame. It is empty where nothing rules anything out. The
/// result must have a matching that has passed the audit.
Array<Obstacle> find_obstacles(const Result& result);

}  // namespace popmatch::detail
