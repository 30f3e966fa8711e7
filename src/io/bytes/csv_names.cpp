#include "bytes/csv_names.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/words.h"
#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

bool looks_like_date(std::string_view name) {
  const std::size_t first = name.find_first_not_of("0123456789 -/.");
  const std::size_t last = name.find_last_not_of("0123456789 -/.,");
  if (first == std::string_view::npos || last == std::string_view::npos || last < first + 2 ||
      last - first + 1 == name.size()) {
    return false;
  }
  const std::string word = concat(" ", name_key(name.substr(first, last - first + 1)));
  return std::string_view(
             " january february march april may june july august september october november december")
             .find(word) != std::string_view::npos;
}

bool begins_a_formula(std::string_view text) {
  constexpr std::array<std::string_view, 8> kSigns{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  return std::any_of(kSigns.begin(), kSigns.end(),
                     [&](std::string_view sign) { return text.starts_with(sign); });
}

/// Where semicolons part the cells, a spreadsheet begins a new cell in the middle of `a;=1+1`. Our quotation
/// marks do not stop it, because for that spreadsheet they do not stand at the start of a cell.
bool opens_a_formula_cell(std::string_view name, std::size_t at) {
  if (name[at] != ';') return false;
  const std::size_t next = name.find_first_not_of(" \"", at + 1);
  return next != std::string_view::npos && begins_a_formula(name.substr(next));
}

/// Whether a spreadsheet could run some of it, or our reader would lose some. A tab or a line end may begin
/// a new cell too.
bool is_unsafe_bare(std::string_view name) {
  if (begins_a_formula(name) || trimmed(name).size() != name.size()) return true;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (control_length(name, at) > 0 || opens_a_formula_cell(name, at)) return true;
  }
  return false;
}

/// Earlier releases also guarded whatever looked like a number, a date, a time or a truth value, and their
/// files must still be read.
bool may_have_been_guarded(std::string_view name) {
  if (name.empty()) return false;
  if (name[0] == '\'' || name[0] == '#' || is_unsafe_bare(name)) return true;
  if (all_digits(name)) return name.size() > 11 || (name[0] == '0' && name.size() > 1);
  const bool numeric = std::string_view("0123456789.,($").find(name[0]) != std::string_view::npos;
  if (numeric && name.find_first_not_of("0123456789.,:/+-eE%()$ AaPpMm") == std::string_view::npos) {
    return true;
  }
  const bool may_be_a_truth = std::string_view("tTfF").find(name[0]) != std::string_view::npos;
  return name.size() <= 20 && (looks_like_date(name) ||
                               (may_be_a_truth && (name_key(name) == "true" || name_key(name) == "false")));
}

bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

/// Most names, such as s12 or Ada Abara, are quickly seen to need neither guard nor quotes.
bool is_plain(std::string_view name) {
  if (name.starts_with(' ') || name.ends_with(' ')) return false;
  return std::all_of(name.begin(), name.end(),
                     [](char c) { return is_digit(c) || is_ascii_letter(c) || c == ' '; });
}

/// A name's own apostrophe needs a guard only where the reader would take it for one.
bool needs_guard(std::string_view name) {
  return is_unsafe_bare(name) || (name.starts_with('\'') && unguarded(name) != name);
}

std::string guarded(std::string_view name) {
  std::string escaped;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (name[at] == '\\') {
      escaped += "\\u005c";
    } else if (opens_a_formula_cell(name, at)) {
      escaped += "\\u003b";
    } else {
      escaped += name[at];
    }
  }
  if (escaped.ends_with(' ')) escaped.replace(escaped.size() - 1, 1, "\\u0020");
  return concat("'", printable(escaped));
}

}  // namespace

void write_csv_name(Output& out, std::string_view name) {
  if (is_plain(name)) {
    out << name;
    return;
  }
  const std::string cell = needs_guard(name) ? guarded(name) : std::string(name);
  if (cell.find_first_of(",;\"") == std::string::npos) {
    out << cell;
    return;
  }
  out << '"';
  for (char c : cell) {
    if (c == '"') out << '"';
    out << c;
  }
  out << '"';
}

std::string unguarded(std::string_view cell) {
  if (!cell.starts_with('\'')) return std::string(cell);
  std::string name;
  for (std::size_t at = 1; at < cell.size(); ++at) {
    unsigned code = 0;
    const char* digits = cell.data() + at + 2;
    if (cell.substr(at, 2) == "\\u" && at + 6 <= cell.size() &&
        std::from_chars(digits, digits + 4, code, 16).ptr == digits + 4) {
      append_utf8(name, code);
      at += 5;
    } else {
      name += cell[at];
    }
  }
  return may_have_been_guarded(name) ? name : std::string(cell);
}

}  // namespace popmatch::detail
