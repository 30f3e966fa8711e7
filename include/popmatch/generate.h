#pragma once

#include <cstdint>
#include <optional>

#include "popmatch/market.h"

namespace popmatch {

enum class Family {
  /// Every list is drawn uniformly.
  kUniform,
  /// A few jobs that everybody wants.
  kSkewed,
  /// Every job ranks by one order of merit.
  kMerit,
  /// Many seats a job: 50 unless told.
  kSeats,
  /// Everybody lists everybody.
  kComplete,
  /// Random lists around a planted fully popular matching. The number of jobs follows from the seats.
  kPlanted,
  /// Small markets side by side that drive the while loop of Algorithm 1, and have a fully popular
  /// matching. Only the number of agents can be chosen.
  kHard,
};

struct GenerateOptions {
  Family family = Family::kUniform;
  std::uint32_t agents = 100;
  /// Unless told, just enough jobs to seat everybody.
  std::optional<std::uint32_t> jobs{};
  std::optional<std::uint32_t> seats{};
  /// Unless told 10, or all jobs if there are fewer.
  std::optional<std::uint32_t> list_length{};
  /// The chance that an entry of a list is tied with the one before it.
  double ties = 0;
  bool one_sided = false;
  std::uint64_t seed = 0;
};

/// A made-up market, the same for the same options on every machine.
[[nodiscard]] Market generate(const GenerateOptions& options = {});

}  // namespace popmatch
