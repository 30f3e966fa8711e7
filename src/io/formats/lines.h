// Small scanners for the formats that have one record a line.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include "bytes/unicode.h"

namespace popmatch::detail {

/// Takes the next line that is not blank from the front of `text`, trimmed. It is empty at the end.
inline std::string_view take_line(std::string_view& text) {
  while (!text.empty()) {
    std::size_t end = 0;
    while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
    const std::string_view line = trimmed(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    if (!line.empty()) return line;
  }
  return text;
}

/// Takes `symbol` from the front of `text`, after any blanks, if it is there.
inline bool take_symbol(std::string_view& text, char symbol) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  if (!text.starts_with(symbol)) return false;
  text.remove_prefix(1);
  return true;
}

/// Takes a whole number from the front of `text`. One too large for 64 bits is the largest that fits.
inline std::optional<std::uint64_t> take_whole(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  std::uint64_t value = UINT64_MAX;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (end == text.data()) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return value;
}

}  // namespace popmatch::detail
