// When two spellings are one name.
#pragma once

#include <string>
#include <string_view>

namespace popmatch::detail {

bool is_utf8(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Without the white space, of any kind, at its ends.
std::string_view trimmed(std::string_view text);

/// Composed (NFC), with single spaces, and with `1.0` as `1`. `007` keeps its zeros.
std::string tidy_name(std::string_view text);

/// The same for all spellings of a name: tidy, and blind to letter case and to the form of apostrophes.
std::string name_key(std::string_view text);

void append_utf8(std::string& text, unsigned code_point);

/// The columns that the text takes on a terminal.
std::size_t display_width(std::string_view text);

}  // namespace popmatch::detail
