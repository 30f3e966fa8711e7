#include "sheets/table.h"

#include <algorithm>

#include "bytes/csv.h"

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
      const std::string_view cell = scanner.cells()[column];
      table.add(scanner.line() + dialect.skipped_lines, column,
                cell.starts_with('\'') ? store->emplace_back(unguarded(cell)) : cell);
    }
  }
  return table;
}

}  // namespace popmatch::detail
