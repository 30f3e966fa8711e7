// Small pieces of the sentences that users read.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace popmatch::detail {

template <class Part>
concept PlainText = std::convertible_to<const Part&, std::string_view>;

template <PlainText... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (text.append(parts), ...);
  return text;
}

/// The page's standard library lacks this constructor.
inline std::string_view between(const char* first, const char* last) {
  return {first, static_cast<std::size_t>(last - first)};
}

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
/// Without the white space, of any kind, at its ends.
std::string_view trimmed(std::string_view text);

/// The offset of the first byte that is not UTF-8, or the length of the text.
std::size_t valid_utf8_length(std::string_view text);
/// The length in bytes of the control character that starts at `at`, or 0. It covers C0, DEL, C1 and
/// the characters that reverse the direction of the text after them.
std::size_t control_length(std::string_view text, std::size_t at);
/// The code point of a character that `control_length` measured.
unsigned control_code(std::string_view character);
/// The text with each control character spelt out as \u001b, and ? for each byte that is not UTF-8,
/// so that it is safe on a terminal.
std::string printable(std::string_view text);
inline constexpr std::size_t kMostBytesQuoted = 120;
/// Printable, shortened if it is very long, and in double quotes.
std::string in_quotes(std::string_view text);

/// 14,359
std::string number(std::uint64_t value);
/// "1 agent", "2 agents"
std::string count_of(std::uint64_t count, std::string_view noun);
/// "1st", "22nd"
std::string ordinal(std::uint64_t value);
/// "A, B and C", or "A, B and 7 more" when `total` is larger than the items given.
std::string listed(const std::vector<std::string>& items, std::size_t total = 0,
                   std::string_view word = "and");

}  // namespace popmatch::detail
