// When two spellings are one name.
#pragma once

#include <string>
#include <string_view>

#include "base/words.h"

namespace popmatch::detail {

bool is_utf8(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Composed (NFC), with single spaces, and with `1.0` as `1`. `007` keeps its zeros.
std::string tidy_name(std::string_view text);

/// The same for all spellings of a name: tidy, and blind to letter case and to the form of apostrophes.
std::string name_key(std::string_view text);

/// Keys compare in alphabetical order, blind to letter case and to accents, with 7B before 10A.
std::string sort_key(std::string_view text);

/// Its runs of letters and digits, in any script, with the mark between them.
std::string words_joined(std::string_view text, char mark);

void append_utf8(std::string& text, unsigned code_point);

/// The columns that the text takes on a terminal.
std::size_t display_width(std::string_view text);

}  // namespace popmatch::detail
