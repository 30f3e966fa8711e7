// The limits of docs/limits.md.
#pragma once

#include <cstdint>

namespace popmatch::detail {

inline constexpr std::uint64_t kMaxNameBytes = 1'000;
/// Of agents, and again of jobs.
inline constexpr std::uint64_t kMaxNames = 50'000'000;
/// The doubled graph numbers three places a pair in 32 bits.
inline constexpr std::uint64_t kMaxPairs = 250'000'000;
inline constexpr std::uint64_t kMaxSeats = 4'000'000'000;

}  // namespace popmatch::detail
