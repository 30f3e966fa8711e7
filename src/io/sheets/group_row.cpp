#include "sheets/group_row.h"

namespace popmatch::detail {
namespace {

/// The rating, its text and the allocation.
constexpr std::size_t kColumnsOfAJob = 3;

}  // namespace

bool is_group_row(const Table& table, Id header, Id row) {
  if (header == kNone || row != header + 1 || row >= table.row_count()) return false;
  const auto cells = table.row(row);
  if (cells.size() % kColumnsOfAJob != 0 || cells[0].column == 0) return false;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    const Cell& first = cells[at - at % kColumnsOfAJob];
    if (&first == &cells[at]) continue;
    const std::string lead = concat(table.at(header, first.column), " - ");
    if (cells[at].text() != first.text() || !table.at(header, cells[at].column).starts_with(lead)) {
      return false;
    }
  }
  return true;
}

void read_group_row(ParsedTable& parsed) {
  const Id header = parsed.head.header;
  if (!parsed.has_header() || !is_group_row(parsed.table, header, header + 1)) return;
  const auto cells = parsed.table.row(header + 1);
  const Columns left_out = parsed.with_role(Role::kIgnored);
  for (std::size_t at = 0; at < cells.size(); at += kColumnsOfAJob) {
    const Cell& groups = cells[at];
    if (any_column(left_out, [&](const Column& column) { return column.index == groups.column; })) continue;
    parsed.reading.eligible.emplace_back(
        parsed.table.cite(parsed.table.at(header, groups.column), header + 1), groups.text());
  }
}

}  // namespace popmatch::detail
