#include "bytes/csv_names.h"

#include <algorithm>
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

bool needs_guard(std::string_view name) {
  if (name.empty()) return false;
  if (std::string_view("=+-@'#").find(name[0]) != std::string_view::npos ||
      trimmed(name).size() != name.size()) {
    return true;
  }
  if (name.starts_with("＝") || name.starts_with("＋") || name.starts_with("－") || name.starts_with("＠")) {
    return true;
  }
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (control_length(name, at) > 0) return true;
  }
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

/// Most names, such as s12 or Ada Abara, are quickly seen to need neither guard nor quotes. A date would end
/// in a digit after several letters, and TRUE and FALSE are short.
bool is_plain(std::string_view name) {
  if (name.size() < 2 || !is_ascii_letter(name[0]) || name.back() == ' ') return false;
  return (is_digit(name[1]) || (name.size() > 5 && is_ascii_letter(name.back()))) &&
         std::all_of(name.begin(), name.end(),
                     [](char c) { return is_digit(c) || is_ascii_letter(c) || c == ' '; });
}

std::string guarded(std::string_view name) {
  std::string escaped;
  for (char c : name) escaped += c == '\\' ? "\\u005c" : std::string_view(&c, 1);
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
  return needs_guard(name) ? name : std::string(cell);
}

}  // namespace popmatch::detail
