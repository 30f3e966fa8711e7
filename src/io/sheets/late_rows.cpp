#include "sheets/late_rows.h"

#include <algorithm>

#include "sheets/header.h"

namespace popmatch::detail {
namespace {

/// A few late rows give detection little to go on. Their header is the row that is most like the other one.
HeaderRows find_late_header(const Sheet& late, std::span<const Cell> wanted, const Reading& reading) {
  constexpr Id kRowsSearched = 50;
  if (late.told.header) return find_header(late, reading);
  std::set<std::string> keys;
  for (const Cell& cell : wanted) keys.insert(name_key(cell.text()));
  const auto is_wanted = [&](const Cell& cell) { return keys.contains(name_key(cell.text())); };
  Source told{.header = 0};
  std::ptrdiff_t most_shared = 0;
  for (Id row : below(std::min(late.table.row_count(), kRowsSearched))) {
    const auto cells = late.table.row(row);
    const std::ptrdiff_t shared = std::count_if(cells.begin(), cells.end(), is_wanted);
    if (shared <= most_shared) continue;
    most_shared = shared;
    told.header = late.table.line(row);
  }
  return find_header({.table = late.table, .told = told, .owners = late.owners, .part = late.part}, reading);
}

/// For each late column, the agents' column with its header. Columns of one header go in their order.
Array<Id> match_columns(const Table& agents, const HeaderRows& head, const Table& late,
                        const HeaderRows& late_head) {
  const std::vector<std::string> headers = read_headers(agents, head);
  std::multimap<std::string, Id> unmatched;
  for (Id column : below(headers.size())) unmatched.emplace(name_key(headers[column]), column);
  Array<Id> column_of;
  Id width = agents.column_count();
  Examples extra;
  for (const std::string& header : read_headers(late, late_head)) {
    const std::string key = name_key(header);
    const auto match = unmatched.lower_bound(key);
    if (match != unmatched.end() && match->first == key) {
      column_of.push_back(match->second);
      unmatched.erase(match);
      continue;
    }
    // A row may run on beyond the header, with further choices.
    column_of.push_back(width++);
    if (!header.empty()) extra.add([&] { return in_quotes(header); });
  }
  Examples missing;
  for (const auto& [key, column] : unmatched) {
    if (!key.empty()) missing.add([&, &header = headers[column]] { return in_quotes(header); });
  }
  if (missing.count() == 0 && extra.count() == 0) return column_of;
  std::vector<std::string> faults;
  if (missing.count() > 0) faults.push_back(concat("lacks ", missing.text()));
  if (extra.count() > 0) faults.push_back(concat("has the extra ", extra.text()));
  throw Error(concat(late.where(late_head.header), ": late answers need the same columns as ", agents.name(),
                     ", but this header ", listed(faults)));
}

}  // namespace

Table join_late_rows(const Sheet& agents, const Sheet& late, const Reading& reading) {
  for (const Table* table : {&agents.table, &late.table}) {
    if (table->fault) throw Error(*table->fault);
    if (table->row_count() == 0) throw Error(concat(table->name(), ": there is nothing in it"));
  }
  const HeaderRows head = find_header(agents, reading);
  if (head.header == kNone) {
    const HeaderRows late_head = find_header(late, reading);
    if (late_head.header != kNone) {
      throw Error(concat(late.table.where(late_head.header), ": this row seems to be a header, but ",
                         agents.table.name(), " has none. Delete it, or give ", late.setting("header", "0"),
                         " if it is somebody's choices"));
    }
    return agents.table.with_late_rows(late.table, late_head.first_body_row,
                                       all_ids(late.table.column_count()));
  }
  const HeaderRows late_head = find_late_header(late, agents.table.row(head.header), reading);
  if (late_head.header == kNone) {
    throw Error(concat(late.table.where(0), ": late answers need the same columns as ", agents.table.name(),
                       ", but none of its headers is here. Copy its header above them"));
  }
  const Array<Id> column_of = match_columns(agents.table, head, late.table, late_head);
  return agents.table.with_late_rows(late.table, late_head.first_body_row, column_of);
}

}  // namespace popmatch::detail
