// Finds a name in one short list, without the mispredicted branch that ends a loop.
#pragma once

#include <bit>

#include "base/array.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace popmatch::detail {

/// An entry within the range that names `wanted`, or `kNone`. Each entry's top bit, which marks a tie, is
/// ignored.
inline Id find_entry(const Array<Id>& entries, Range range, Id wanted) {
  if (wanted >> 31 != 0) return kNone;
#if defined(__SSE2__)
  constexpr Id kAtOnce = 12;
  if (range.size() <= kAtOnce && range.first + kAtOnce <= entries.size()) {
    unsigned found = 0;
    for (Id at = 0; at < kAtOnce; at += 4) {
      const __m128i four = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&entries[range.first + at]));
      const __m128i same =
          _mm_cmpeq_epi32(_mm_slli_epi32(four, 1), _mm_set1_epi32(static_cast<int>(wanted << 1)));
      found |= static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(same))) << at;
    }
    const auto at = static_cast<Id>(std::countr_zero(found));
    return at < range.size() ? range.first + at : kNone;
  }
#endif
  for (Id entry : range) {
    if (entries[entry] << 1 == wanted << 1) return entry;
  }
  return kNone;
}

}  // namespace popmatch::detail
