#include "page/group_columns.h"

#include <algorithm>
#include <map>

#include "page/seen_table.h"
#include "sheets/header_words.h"
#include "sheets/heading.h"

namespace popmatch::page {
namespace {

using namespace detail;

/// More values than these are names or remarks, and no classes.
constexpr std::size_t kMostGroups = 24;
constexpr std::size_t kLongestValue = 30;

bool may_hold_groups(const TableReading::Column& column) {
  if (column.header.empty() || (column.role != Role::kUnused && column.role != Role::kKept)) return false;
  const Heading heading = understand_heading(column.header);
  // "Class" and "Tutor" look like names, so only their values can tell.
  const bool is_personal = heading.names_somebody() && heading.meaning != Meaning::kName;
  return heading.is_a_class ||
         (heading.meaning != Meaning::kTimestamp && !heading.is_commentary && !is_personal);
}

std::optional<GroupColumn> as_groups(const Table& table, const TableReading& seen, Id at) {
  GroupColumn column{.header = seen.columns[at].header};
  std::map<std::string, std::string_view> spellings;
  std::size_t filled = 0;
  for (Id row : below(table.row_count())) {
    const std::string_view value = table.at(row, at);
    if (value.empty() || table.line(row) < seen.lines.front()) continue;
    if (value.size() > kLongestValue) return std::nullopt;
    ++filled;
    column.is_numeric =
        column.is_numeric && value.find_first_not_of("0123456789.,") == std::string_view::npos;
    if (spellings.size() <= kMostGroups) spellings.emplace(name_key(value), value);
  }
  const bool is_few = spellings.size() <= kMostGroups && spellings.size() < filled;
  const bool parts_them = spellings.size() > 1 || filled < seen.row_count;
  if (filled == 0 || !parts_them || (!is_few && !column.is_numeric)) return std::nullopt;
  if (is_few) {
    for (const auto& [key, spelling] : spellings) column.values.emplace_back(spelling);
  }
  // An open question that most left blank holds remarks.
  if (column.header.ends_with('?') && 2 * filled < seen.row_count && spellings.size() > 2) {
    return std::nullopt;
  }
  const HeaderWords words(column.header);
  column.may_give_turns = words.any("more_goes_first") || words.any("less_goes_first");
  return column;
}

}  // namespace

std::vector<GroupColumn> find_group_columns(const std::vector<TableReading>& tables,
                                            const ReadOptions& options) {
  std::vector<GroupColumn> found;
  for (const TableReading& seen : tables) {
    if ((seen.part != "agents" && seen.part != "roster") || seen.lines.empty()) continue;
    if (std::none_of(seen.columns.begin(), seen.columns.end(), may_hold_groups)) continue;
    with_table_of(seen, options, [&](const Table& table) {
      for (Id at : below(seen.columns.size())) {
        const auto is_same = [&](const GroupColumn& other) {
          return other.header == seen.columns[at].header;
        };
        if (!may_hold_groups(seen.columns[at]) || std::any_of(found.begin(), found.end(), is_same)) continue;
        if (auto column = as_groups(table, seen, at)) found.push_back(std::move(*column));
      }
    });
  }
  return found;
}

}  // namespace popmatch::page
