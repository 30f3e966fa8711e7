#include "bytes/decimals.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "base/c_locale.h"
#include "base/words.h"
#include "bytes/unicode.h"
#include "market/limits.h"

namespace popmatch::detail {

std::optional<double> parse_decimal(std::string_view text) {
  if (text.ends_with('%')) text = trimmed(text.substr(0, text.size() - 1));
  std::array<char, 41> digits{};
  if (text.empty() || text.size() >= digits.size() || !is_digit(text.back())) return std::nullopt;
  const char* end = std::replace_copy(text.begin(), text.end(), digits.data(), ',', '.');
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  const bool is_number = stop == end && error == std::errc();
#else
  // strtod takes more than from_chars would: a plus, spaces and hexadecimals.
  char* stop = nullptr;
  const InCLocale with_decimal_points;
  errno = 0;
  value = std::strtod(digits.data(), &stop);
  const bool is_number = stop == end && errno == 0 && text[0] != '+' &&
                         text.find_first_not_of("0123456789.,eE+-") == std::string_view::npos;
#endif
  return is_number && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<Id> parse_count(std::string_view text) {
  // 1.000 may be a thousand, but 1.0E+03 is plain.
  const std::string key = name_key(text.substr(0, 120));
  const double count =
      all_digits(key) || key.find('e') != std::string::npos ? parse_decimal(key).value_or(-1) : -1;
  return count >= 0 && count <= static_cast<double>(kMaxSeats) && count == std::floor(count)
             ? std::optional(static_cast<Id>(count))
             : std::nullopt;
}

}  // namespace popmatch::detail
