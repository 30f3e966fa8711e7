// The cells of a CSV file or of one sheet. Blank cells and rows take no room.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bytes/input.h"
#include "bytes/unicode.h"

namespace popmatch::detail {

/// `trimmed`, with no call for the usual cell, which has nothing to trim.
inline std::string_view trimmed_cell(std::string_view text) {
  const auto is_visible_ascii = [](char c) { return static_cast<signed char>(c) > ' '; };
  if (!text.empty() && is_visible_ascii(text.front()) && is_visible_ascii(text.back())) return text;
  return trimmed(text);
}

struct Cell {
  const char* data;
  Id size;
  Id column;

  [[nodiscard]] std::string_view raw() const { return {data, size}; }
  [[nodiscard]] std::string_view text() const { return trimmed_cell(raw()); }
};

/// A line of the file that is no row of its table.
struct Aside {
  enum Kind { kComment, kCommentedRow, kFence, kCount };

  Id line = 0;
  Kind kind = kComment;
  /// Its first cell.
  std::string_view text{};
};

class Table {
 public:
  static constexpr std::size_t kMaxCells = 30'000'000;
  using Store = std::deque<std::string>;

  /// The cells will view the input or the store.
  Table(std::string file, std::string sheet, std::shared_ptr<Store> store)
      : file_(std::move(file)), sheet_(std::move(sheet)), store_(std::move(store)) {}

  /// The first row with a cell that the spreadsheet does not show.
  Id first_hidden_row = kNone;
  bool is_hidden = false;
  /// Why the sheet could not be read. That only matters if it is wanted.
  std::optional<Message> fault;
  /// Whether it was read by its tabs and its lines differ in their number, as no spreadsheet's export does.
  bool has_uneven_tabs = false;
  /// Whether it was cut at both tabs and spaces.
  bool has_mixed_gaps = false;
  /// The text of a cell whose formula was never calculated.
  static constexpr std::string_view kUncalculated = "(a formula with no saved value)";

  /// Cells come in reading order.
  void add(Id line, Id column, std::string_view text) {
    if (trimmed_cell(text).empty()) return;
    if (lines_.empty() || lines_.back() != line) begin_row(line);
    if (text.size() > kMaxCellBytes || cells_.size() == kMaxCells) refuse_cell(text);
    Cell& cell = cells_.emplace_back();
    cell = {text.data(), size_of(text), column};
    column_count_ = std::max(column_count_, column + 1);
  }
  /// Makes room for this many times the cells so far.
  void expect_growth(double factor);

  struct RowAside {
    Id row = 0;
    Aside::Kind kind = Aside::kComment;
  };
  /// Takes these rows, which come in order, out of the table.
  void set_apart(const std::vector<RowAside>& rows);
  /// In the order of their lines.
  [[nodiscard]] const std::vector<Aside>& asides() const { return asides_; }
  /// The same file, sheet and asides, to be filled again.
  [[nodiscard]] Table without_cells() const;

  /// A copy with the rows of `late` from `first_row` on below its own. Each of their cells moves to the
  /// column that `column_of` gives. Both tables must outlive it.
  [[nodiscard]] Table with_late_rows(const Table& late, Id first_row, const Array<Id>& column_of) const;
  [[nodiscard]] bool has_late_rows() const { return late_ != nullptr; }
  [[nodiscard]] bool is_late(Id row) const { return row >= first_late_row_; }

  [[nodiscard]] Id row_count() const { return size_of(lines_); }
  [[nodiscard]] Id column_count() const { return column_count_; }
  [[nodiscard]] std::span<const Cell> row(Id row) const {
    return {cells_.data() + start_[row],
            (row + 1 < row_count() ? start_[row + 1] : size_of(cells_)) - start_[row]};
  }
  [[nodiscard]] std::string_view raw(Id row, Id column) const;
  [[nodiscard]] std::string_view at(Id row, Id column) const { return trimmed_cell(raw(row, column)); }
  [[nodiscard]] Id line(Id row) const { return lines_[row]; }

  /// Whether an empty row stands between this one and the last.
  [[nodiscard]] bool follows_gap(Id row) const;

  [[nodiscard]] const std::string& sheet() const { return sheet_; }
  /// "choices.csv" or "book.xlsx[Students]"
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Location at_line(Id line) const { return {file_, printable(sheet_), line}; }
  [[nodiscard]] Location where(Id row) const;
  /// "line 5". Where rows come from two files, it is "line 5 of late.csv".
  [[nodiscard]] std::string line_name(Id row) const;
  [[nodiscard]] Cited cite(std::string_view name, Id row) const {
    return {tidy_name(name), [this, row] { return where(row); }};
  }
  /// For positions that are rows.
  [[nodiscard]] Locator locator() const {
    return [this](Position row) { return where(static_cast<Id>(row)); };
  }

 private:
  static constexpr std::size_t kMaxCellBytes = std::size_t{16} << 20;

  void begin_row(Id line);
  [[noreturn]] void refuse_cell(std::string_view text) const;

  std::string file_;
  std::string sheet_;
  std::shared_ptr<Store> store_;
  Array<Cell> cells_;
  Array<Id> start_;
  Array<Id> lines_;
  std::vector<Aside> asides_;
  Id column_count_ = 0;
  /// The last rows of this table are the last rows of that one. Their lines here merely count on.
  const Table* late_ = nullptr;
  Id first_late_row_ = kNone;
};

/// The input must be decoded.
Table read_csv_table(const Input& input);

/// Throws `Error` for the kinds of spreadsheet that cannot be read.
bool is_workbook(const Input& input);
/// The sheets that are not empty. One that is named in `wanted` does not count as hidden.
std::vector<Table> read_workbook(const Input& input, const std::vector<std::string>& wanted);

}  // namespace popmatch::detail
