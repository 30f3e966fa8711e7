// Rows of delimited text (RFC 4180, with any line end), and names that stay text in a spreadsheet.
#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/input.h"

namespace popmatch::detail {

class CsvScanner {
 public:
  static constexpr std::size_t kMaxColumns = 1'000'000;

  /// `text` runs to the end of the input. Cells that had to be unquoted are kept in `store`.
  CsvScanner(const Input& input, std::string_view text, char separator, std::deque<std::string>& store);

  /// Moves to the next row, and returns false if there is none. Throws `Error` for broken quotes.
  bool next();
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  [[nodiscard]] const char* row_start() const { return row_start_; }
  [[nodiscard]] std::uint32_t line() const { return line_; }

 private:
  /// Takes cells for as long as they have no quotes. Returns true if that was the whole row.
  bool scan_plain_cells();
  void scan_rest_of_row();
  std::string_view quoted_cell();

  const Input& input_;
  const char* at_;
  const char* end_;
  char separator_;
  std::deque<std::string>& store_;
  std::array<bool, 256> ends_cell_{};
  std::vector<std::string_view> cells_;
  const char* row_start_ = nullptr;
  std::uint32_t line_ = 0;
  std::uint32_t next_line_ = 1;
};

struct Dialect {
  /// What follows any `sep=` line.
  std::string_view text;
  char separator = ',';
  std::uint32_t skipped_lines = 0;
};

Dialect find_dialect(const Input& input);

}  // namespace popmatch::detail
