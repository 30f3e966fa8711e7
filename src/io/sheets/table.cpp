#include "sheets/table.h"

#include <algorithm>

#include "bytes/csv.h"
#include "bytes/csv_names.h"

namespace popmatch::detail {

void Table::add(Id line, Id column, std::string_view text) {
  constexpr std::size_t kMaxCellBytes = std::size_t{16} << 20;
  if (trimmed(text).empty()) return;
  if (lines_.empty() || lines_.back() != line) {
    lines_.push_back(line);
    start_.push_back(size_of(cells_));
  }
  if (text.size() > kMaxCellBytes) {
    throw Error(concat(where(row_count() - 1), ": a cell is larger than the limit of 16 MiB"));
  }
  if (cells_.size() == kMaxCells) {
    throw Error(concat(where(row_count() - 1), ": a table is limited to ", number(kMaxCells), " cells"));
  }
  cells_.push_back({text.data(), size_of(text), column});
  column_count_ = std::max(column_count_, column + 1);
}

std::string_view Table::raw(Id row, Id column) const {
  const auto cells = this->row(row);
  const auto found = std::partition_point(cells.begin(), cells.end(),
                                          [&](const Cell& cell) { return cell.column < column; });
  return found != cells.end() && found->column == column ? found->raw() : std::string_view();
}

bool Table::follows_gap(Id row) const {
  if (line(row) == line(row - 1) + 1) return false;
  Id next_line = line(row - 1) + 1;
  for (const Cell& cell : sheet_.empty() ? this->row(row - 1) : std::span<const Cell>()) {
    const std::string_view text = cell.raw();
    next_line += static_cast<Id>(
        std::max(std::count(text.begin(), text.end(), '\n'), std::count(text.begin(), text.end(), '\r')));
  }
  return line(row) > next_line;
}

std::string Table::name() const {
  return sheet_.empty() ? file_ : concat(file_, "[", printable(sheet_), "]");
}

Table read_csv_table(const Input& input) {
  const auto store = std::make_shared<Table::Store>();
  Table table(input.name(), "", store);
  const Dialect dialect = find_dialect(input);
  for (CsvScanner scanner(input, dialect.text, dialect.separator, *store); scanner.next();) {
    for (Id column : below(scanner.cells().size())) {
      std::string_view cell = scanner.cells()[column];
      // Exporters write ="007" to keep a spreadsheet from dropping the zeros.
      if (cell.size() > 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) {
        cell = cell.substr(2, cell.size() - 3);
      }
      table.add(scanner.line() + dialect.skipped_lines, column,
                cell.starts_with('\'') ? store->emplace_back(unguarded(cell)) : cell);
    }
  }
  return table;
}

Table split_at_spaces(const Table& table) {
  const bool is_aligned = std::all_of(table.cells_.begin(), table.cells_.end(), [](const Cell& cell) {
    return cell.text().find("  ") != std::string_view::npos;
  });
  const std::string_view gap = is_aligned ? "  " : " ";
  Table split(table.file_, table.sheet_, table.store_);
  for (Id row : below(table.row_count())) {
    Id column = 0;
    for (std::string_view rest = table.row(row)[0].text(); !rest.empty(); ++column) {
      const std::size_t end = std::min(rest.find(gap), rest.size());
      split.add(table.line(row), column, rest.substr(0, end));
      rest = trimmed(rest.substr(end));
    }
  }
  return split;
}

}  // namespace popmatch::detail
