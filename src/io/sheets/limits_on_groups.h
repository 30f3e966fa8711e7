// How many of a job's seats a group of agents may have, or must have.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/array.h"
#include "popmatch/read.h"

namespace popmatch::detail {

/// A count, or a share of the seats.
struct SeatLimit {
  /// A share is in hundredths of a percent.
  static constexpr std::uint64_t kWhole = 10'000;
  Id amount = 0;
  bool is_share = false;

  [[nodiscard]] Id rounded_down(std::uint64_t seats) const {
    return is_share ? static_cast<Id>(seats * amount / kWhole) : amount;
  }
  [[nodiscard]] Id rounded_up(std::uint64_t seats) const {
    return is_share ? static_cast<Id>((seats * amount + kWhole - 1) / kWhole) : amount;
  }
};

/// Reads "3" or "40%".
std::optional<SeatLimit> parse_seat_limit(std::string_view text);

/// The columns beside the agents that the options sort them by.
std::vector<std::string> grouping_columns(const ReadOptions& options);
/// "Year" of "Year=Senior,Junior".
std::string column_of_served_first(std::string_view asked);
/// The columns beside the jobs that the options take limits from.
std::vector<std::string> limit_columns(const ReadOptions& options);

}  // namespace popmatch::detail
