#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "popmatch/market.h"

namespace popmatch {

struct PairsOptions {
  /// Keys the lottery that breaks ties.
  std::uint64_t seed = 0;
};

struct PossiblePairs {
  Market market{};
  PairsOptions options{};
  /// The pairs that occur in some stable matching, agent by agent.
  std::vector<Pair> stable{};
  /// The pairs that occur in some popular matching. Absent if a job has several seats.
  std::optional<std::vector<Pair>> popular{};
  bool after_lottery = false;
};

/// Linear time. Throws `Error` for a one-sided market.
[[nodiscard]] PossiblePairs pairs(const Market& market, const PairsOptions& options = {});

}  // namespace popmatch
