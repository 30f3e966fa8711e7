// Whole numbers of 128 bits, for sums of prices that must be exact.
#pragma once

#include <algorithm>
#include <cstdint>

namespace popmatch::detail {

__extension__ using Wide = __int128;

/// The divisor must be positive. A quotient beyond 64 bits is cut down to them.
inline std::int64_t divide_rounding_up(Wide dividend, std::int64_t divisor) {
  const Wide quotient = dividend / divisor + (dividend % divisor > 0 ? 1 : 0);
  return static_cast<std::int64_t>(std::clamp<Wide>(quotient, -INT64_MAX, INT64_MAX));
}

}  // namespace popmatch::detail
