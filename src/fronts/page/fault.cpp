#include "page/fault.h"

#include <algorithm>

#include "page/seen_table.h"

namespace popmatch::page {
namespace {

std::vector<std::string> cells_at(const TableReading& seen, std::uint64_t line, const ReadOptions& options) {
  std::vector<std::string> cells;
  with_table_of(seen, options, [&](const detail::Table& table) {
    for (detail::Id row : detail::below(table.row_count())) {
      if (table.line(row) != line) continue;
      for (detail::Id column : detail::below(seen.columns.size())) cells.emplace_back(table.at(row, column));
    }
  });
  return cells;
}

std::optional<std::size_t> column_meant(std::string_view text, const TableReading& seen,
                                        const std::vector<std::string>& cells) {
  text = text.substr(0, text.find('\n'));
  std::optional<std::size_t> meant;
  std::size_t earliest = std::string_view::npos;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    const std::string header = detail::in_quotes(seen.columns[at].header);
    if (text.find(detail::concat("under ", header)) != std::string_view::npos) return at;
    // Of "the capacity of X must be ..., not Y", Y is at fault.
    const std::string cell = detail::in_quotes(cells[at]);
    if (text.ends_with(detail::concat("not ", cell))) return at;
    const std::size_t found = std::min(text.find(cell), text.find(header));
    if (found < earliest) earliest = found, meant = at;
  }
  return meant;
}

}  // namespace

std::optional<Fault> find_fault(const detail::WordedInspection& inspection, const ReadOptions& options) {
  for (const detail::Message::Part& part : inspection.message.parts()) {
    const auto* place = std::get_if<detail::Location>(&part);
    for (std::size_t at = 0; place != nullptr && at < inspection.value.tables.size(); ++at) {
      const TableReading& seen = inspection.value.tables[at];
      if (seen.file != place->file || detail::printable(seen.sheet) != place->sheet) continue;
      Fault fault{at, static_cast<std::uint32_t>(place->line), cells_at(seen, place->line, options)};
      fault.column = column_meant(inspection.message.worded(), seen, fault.cells);
      return fault;
    }
  }
  return std::nullopt;
}

}  // namespace popmatch::page
