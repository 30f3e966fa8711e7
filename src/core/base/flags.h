#pragma once

#include <cstdint>
#include <initializer_list>

namespace popmatch::detail {

/// A set of an enum's values.
template <class Enum>
class Flags {
 public:
  constexpr Flags(std::initializer_list<Enum> values = {}) {
    for (Enum value : values) add(value);
  }
  constexpr void add(Enum value) { bits_ |= bit(value); }
  [[nodiscard]] constexpr bool operator()(Enum value) const { return (bits_ & bit(value)) != 0; }

  [[nodiscard]] constexpr bool is_within(Flags others) const { return (bits_ & ~others.bits_) == 0; }

 private:
  static constexpr std::uint32_t bit(Enum value) { return std::uint32_t{1} << static_cast<unsigned>(value); }
  std::uint32_t bits_ = 0;
};

}  // namespace popmatch::detail
