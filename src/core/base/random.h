// Seeded randomness that is the same on every platform, which the standard distributions are not.
#pragma once

#include <cstdint>
#include <utility>

#include "base/array.h"

namespace popmatch::detail {

inline constexpr std::uint64_t kGoldenGamma = 0x9e3779b97f4a7c15;

/// One step of SplitMix64 (Steele, Lea and Flood; Vigna's constants).
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += kGoldenGamma;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  std::uint64_t next() { return scramble(state_ += kGoldenGamma); }
  Id less_than(Id bound) { return static_cast<Id>(((next() >> 32) * bound) >> 32); }
  bool chance(double probability) { return static_cast<double>(next() >> 11) * 0x1p-53 < probability; }

  template <class Items>
  void shuffle(Items&& items) {
    for (Id left = size_of(items); left > 1; --left) std::swap(items[left - 1], items[less_than(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace popmatch::detail
