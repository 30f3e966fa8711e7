#include "sheets/table.h"

#include <algorithm>

#include "bytes/csv.h"
#include "bytes/csv_names.h"

namespace popmatch::detail {

void Table::begin_row(Id line) {
  lines_.push_back(line);
  start_.push_back(size_of(cells_));
}

void Table::refuse_cell(std::string_view text) const {
  if (text.size() > kMaxCellBytes) {
    throw Error(concat(where(row_count() - 1), ": a cell is larger than the limit of 16 MiB"));
  }
  throw Error(concat(where(row_count() - 1), ": a table is limited to ", number(kMaxCells), " cells"));
}

void Table::expect_growth(double factor) {
  const double expected = factor * static_cast<double>(cells_.size());
  cells_.reserve(static_cast<std::size_t>(std::min<double>(expected, kMaxCells)));
}

Table Table::without_cells() const {
  Table empty(file_, sheet_, store_);
  empty.is_hidden = is_hidden;
  empty.fault = fault;
  empty.has_uneven_tabs = has_uneven_tabs;
  empty.has_mixed_gaps = has_mixed_gaps;
  empty.asides_ = asides_;
  return empty;
}

void Table::set_apart(const std::vector<RowAside>& rows) {
  if (rows.empty()) return;
  Table rest = without_cells();
  auto next = rows.begin();
  for (Id at : below(row_count())) {
    if (next != rows.end() && next->row == at) {
      rest.asides_.push_back({.line = line(at), .kind = next->kind, .text = row(at)[0].text()});
      ++next;
      continue;
    }
    if (at >= first_hidden_row) rest.first_hidden_row = std::min(rest.first_hidden_row, rest.row_count());
    for (const Cell& cell : row(at)) rest.add(line(at), cell.column, cell.raw());
  }
  std::sort(rest.asides_.begin(), rest.asides_.end(),
            [](const Aside& a, const Aside& b) { return a.line < b.line; });
  *this = std::move(rest);
}

Table Table::with_late_rows(const Table& late, Id first_row, const Array<Id>& column_of) const {
  Table joined = without_cells();
  joined.first_hidden_row = first_hidden_row;
  for (Id at : below(row_count())) {
    for (const Cell& cell : row(at)) joined.add(line(at), cell.column, cell.raw());
  }
  Id next_line = line(row_count() - 1) + 1;
  for (Id at : Range{first_row, late.row_count()}) {
    std::vector<Cell> cells(late.row(at).begin(), late.row(at).end());
    for (Cell& cell : cells) cell.column = column_of[cell.column];
    std::sort(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) { return a.column < b.column; });
    for (const Cell& cell : cells) joined.add(next_line, cell.column, cell.raw());
    ++next_line;
  }
  joined.late_ = &late;
  joined.first_late_row_ = row_count();
  if (first_hidden_row == kNone && late.first_hidden_row != kNone && first_row < late.row_count()) {
    joined.first_hidden_row = row_count() + std::max(late.first_hidden_row, first_row) - first_row;
  }
  return joined;
}

Location Table::where(Id row) const {
  if (!is_late(row)) return at_line(line(row));
  return late_->at_line(late_->line(late_->row_count() - (row_count() - row)));
}

std::string Table::line_name(Id row) const {
  std::string plain = concat("line ", number(where(row).line));
  if (!has_late_rows()) return plain;
  return concat(plain, " of ", is_late(row) ? late_->name() : name());
}

std::string_view Table::raw(Id row, Id column) const {
  const auto cells = this->row(row);
  if (column < cells.size() && cells[column].column == column) return cells[column].raw();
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
  const auto asides_before = [&](Id end) {
    return std::partition_point(asides_.begin(), asides_.end(),
                                [&](const Aside& each) { return each.line < end; });
  };
  next_line += static_cast<Id>(asides_before(line(row)) - asides_before(line(row - 1)));
  return line(row) > next_line;
}

std::string Table::name() const {
  return sheet_.empty() ? file_ : concat(file_, "[", printable(sheet_), "]");
}

Table read_csv_table(const Input& input) {
  const auto store = std::make_shared<Table::Store>();
  Table table(input.name(), "", store);
  const Dialect dialect = find_dialect(input);
  // The first rows show how many cells to expect, which spares copying them as the table grows.
  constexpr Position kBytesToGauge = 100'000;
  bool has_room = false;
  std::size_t first_width = 0;
  for (CsvScanner scanner(input, dialect.text, dialect.separator, *store); scanner.next();) {
    if (const Position done = input.position_of(scanner.row_start()); !has_room && done > kBytesToGauge) {
      table.expect_growth(1.1 * static_cast<double>(input.text().size()) / static_cast<double>(done));
      has_room = true;
    }
    if (dialect.separator == '\t' && (scanner.cells().size() > 1 || !scanner.cells()[0].empty())) {
      if (first_width == 0) first_width = scanner.cells().size();
      if (first_width != scanner.cells().size()) table.has_uneven_tabs = true;
    }
    for (Id column : below(scanner.cells().size())) {
      std::string_view cell = scanner.cells()[column];
      // Exporters write ="007" to keep a spreadsheet from dropping the zeros.
      if (cell.size() > 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) {
        cell = cell.substr(2, cell.size() - 3);
      }
      if (cell.starts_with('\'')) cell = store->emplace_back(unguarded(cell));
      table.add(scanner.line() + dialect.skipped_lines, column, cell);
    }
  }
  return table;
}

}  // namespace popmatch::detail
