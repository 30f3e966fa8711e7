// The certificate of one stage of a result. docs/certificates.md says what it proves.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "base/array.h"

namespace popmatch::detail {

struct StagePrices {
  /// A count of pairs: an agent's, a job's, or one that a quota bounds.
  struct Row {
    static constexpr Id kPlaces = kNone;
    static constexpr Id kSeats = kNone - 1;
    /// One of those two, or an index into the market's `quotas`.
    Id quota = kPlaces;
    /// The agent or the job. It is `kNone` for a quota on all its pairs together.
    Id member = kNone;

    friend bool operator<(const Row& a, const Row& b) {
      return std::pair(a.quota, a.member) < std::pair(b.quota, b.member);
    }
    friend bool operator==(const Row&, const Row&) = default;
  };

  std::string stage{};
  /// The bound that the prices are said to give, as the stage states its own.
  std::uint64_t bound = 0;
  /// Every price is to be divided by this.
  std::int64_t denominator = 1;
  std::vector<std::pair<Row, std::int64_t>> rows{};
  /// On doing no worse in an earlier stage, which goes by its name. None is negative.
  std::vector<std::pair<std::string, std::int64_t>> earlier{};

  /// No sum overflows 128 bits while each price and the denominator are within this.
  static constexpr std::int64_t kLargestPrice = 1'000'000'000'000'000;
};

/// The stage in which every matching costs 0. Prices that bound it above 0 prove that there is no matching.
inline constexpr const char* kNoStage = "none";

}  // namespace popmatch::detail
