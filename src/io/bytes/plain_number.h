#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "bytes/unicode.h"

namespace popmatch::detail {

/// The usual cell of a grid, quickly: a few digits, perhaps with a decimal mark among them. It gives what
/// `parse_decimal` would, or -1 for any other text.
inline double plain_number(std::string_view text) {
  // Up to here the digits and the power of ten are exact as doubles, so their quotient is rounded rightly.
  static constexpr std::array<double, 15> kPowers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  if (text.empty() || text.size() > kPowers.size()) return -1;
  std::int64_t digits = 0;
  std::size_t decimals = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_digit(text[at])) {
      digits = 10 * digits + (text[at] - '0');
      continue;
    }
    const bool is_mark = text[at] == '.' || text[at] == ',';
    if (!is_mark || decimals > 0 || at == 0 || at + 1 == text.size()) return -1;
    decimals = text.size() - at - 1;
  }
  return static_cast<double>(digits) / kPowers[decimals];
}

}  // namespace popmatch::detail
