#include "bytes/csv.h"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

/// A bit for each separator, quotation mark, line end and zero in the next 64 bytes. Without vector
/// instructions it finds none, and every row is scanned byte by byte.
std::uint64_t find_marks([[maybe_unused]] const char* at, [[maybe_unused]] char separator) {
  std::uint64_t marks = 0;
#ifdef __SSE2__
  for (int first = 0; first < 64; first += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at + first));
    __m128i found = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator));
    for (char mark : {'"', '\n', '\r', '\0'}) {
      found = _mm_or_si128(found, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(mark)));
    }
    marks |= static_cast<std::uint64_t>(_mm_movemask_epi8(found)) << first;
  }
#endif
  return marks;
}

/// How well a separator explains the first rows: how many it splits, and how many into equally many cells.
std::pair<int, int> fitness(const Input& input, char separator) {
  std::deque<std::string> store;
  CsvScanner scanner(input, input.text(), separator, store);
  std::map<std::size_t, int> rows_of_width;
  int split = 0;
  int alike = 0;
  try {
    while (scanner.line() < 200 && scanner.next()) {
      if (scanner.cells().size() < 2) continue;
      ++split;
      alike = std::max(alike, ++rows_of_width[scanner.cells().size()]);
    }
  } catch (const Error&) {
    // The rows before the broken quote still count. If this separator wins, the reader reports it.
    return {split, -1};
  }
  return {split, alike};
}

/// Whether each comma could belong to a sentence or a number.
bool commas_are_prose(std::string_view text) {
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == ',' && text[at + 1] != ' ' && !(is_digit(text[at - 1]) && is_digit(text[at + 1]))) {
      return false;
    }
  }
  return true;
}

}  // namespace

CsvScanner::CsvScanner(const Input& input, std::string_view text, char separator,
                       std::deque<std::string>& store)
    : input_(input), at_(text.data()), end_(text.data() + text.size()), separator_(separator), store_(store) {
  for (char c : {separator, '\n', '\r', '\0'}) ends_cell_[static_cast<unsigned char>(c)] = true;
}

std::string_view CsvScanner::quoted_cell() {
  const char* first = ++at_;
  std::string* unquoted = nullptr;
  for (;; ++at_) {
    if (at_ >= end_) input_.fail(first, "a quotation mark opens a cell here, and none closes it");
    if (*at_ == '\n' || (*at_ == '\r' && at_[1] != '\n')) ++next_line_;
    if (*at_ == '"') {
      if (at_[1] != '"') break;
      if (unquoted == nullptr) unquoted = &store_.emplace_back(first, at_);
      ++at_;
    }
    if (unquoted != nullptr) *unquoted += *at_;
  }
  const std::string_view cell = unquoted != nullptr ? std::string_view(*unquoted) : between(first, at_++);
  if (unquoted != nullptr) ++at_;
  while (*at_ == ' ') ++at_;
  if (!ends_cell_[static_cast<unsigned char>(*at_)]) {
    input_.fail(
        first,
        "text follows the closing quotation mark of a cell; a quotation mark inside a cell is written twice");
  }
  return cell;
}

bool CsvScanner::scan_plain_cells() {
  const char* first = at_;
  for (const char* window = at_; cells_.size() + 64 < kMaxColumns; window += 64) {
    std::uint64_t marks = find_marks(window, separator_);
    if (marks == 0) break;
    for (; marks != 0; marks &= marks - 1) {
      const char* mark = window + std::countr_zero(marks);
      if (*mark == '"' || *mark == ' ') {
        at_ = first;
        return false;
      }
      cells_.emplace_back(first, static_cast<std::size_t>(mark - first));
      first = mark + 1;
      if (*mark == separator_) continue;
      at_ = first;
      return true;
    }
  }
  at_ = first;
  return false;
}

void CsvScanner::scan_rest_of_row() {
  const char* at = at_;
  do {
    const char* first = at;
    while (*at == ' ') ++at;
    if (*at == '"') {
      at_ = at;
      cells_.push_back(quoted_cell());
      at = at_;
    } else {
      while (!ends_cell_[static_cast<unsigned char>(*at)]) ++at;
      cells_.push_back(between(first, at));
    }
    if (cells_.size() > kMaxColumns) {
      input_.fail(first, concat("a row has more than ", number(kMaxColumns), " cells, which is the limit"));
    }
  } while (*at++ == separator_);
  at_ = at;
}

bool CsvScanner::next() {
  if (at_ >= end_) return false;
  cells_.clear();
  row_start_ = at_;
  line_ = next_line_++;
  prefetch(at_ + 1024);
  if (!scan_plain_cells()) scan_rest_of_row();
  if (at_[-1] == '\r' && *at_ == '\n') ++at_;
  return true;
}

Dialect find_dialect(const Input& input) {
  const std::string_view text = input.text();
  const std::size_t quote = text.starts_with('"') ? 1 : 0;
  const std::size_t line_end = std::min(text.substr(0, 200).find_first_of("\r\n"), text.size());
  if (line_end > quote + 4 && name_key(text.substr(quote, 4)) == "sep=" && (text[quote + 4] & 0x80) == 0) {
    return {text.substr(std::min(text.size(), line_end + (text.substr(line_end, 2) == "\r\n" ? 2 : 1))),
            text[quote + 4], 1};
  }
  const int comma_preference = commas_are_prose(text.substr(0, 1 << 16)) ? 0 : 2;
  const auto best =
      std::max({std::tuple(fitness(input, ','), comma_preference, ','),
                std::tuple(fitness(input, ';'), 1, ';'), std::tuple(fitness(input, '\t'), 3, '\t')});
  return {text, std::get<0>(best).first == 0 ? ',' : std::get<2>(best), 0};
}

}  // namespace popmatch::detail
