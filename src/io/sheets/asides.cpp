#include "sheets/asides.h"

#include <algorithm>

#include "sheets/heading.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// What the rows of a table are like shows within this many.
constexpr Id kRowsCompared = 20;

bool is_fence(std::span<const Cell> cells) {
  const std::string_view text = cells[0].text();
  return cells.size() == 1 && (text.starts_with("```") || text.starts_with("~~~"));
}

/// "#12" and "# 12" are names, and "#" alone heads a column of numbers. "#Ann" is a name if it makes choices.
bool is_marked_as_comment(std::span<const Cell> cells) {
  const std::string_view text = cells[0].text();
  if (cells[0].column > 0 || !(text.starts_with('#') || text.starts_with("//")) || is_error_value(text)) {
    return false;
  }
  const std::string_view rest = text.substr(std::min(text.find_first_not_of("#/"), text.size()));
  if (rest.empty()) return cells.size() == 1;
  if (rest[0] == ' ') return !all_digits(trimmed(rest));
  const bool is_sentence =
      cells.size() > 1 && cells[1].raw().starts_with(' ') && rest.find(' ') != std::string_view::npos;
  return !is_digit(rest[0]) && (cells.size() == 1 || is_sentence);
}

/// A sentence that was cut at its commas has a space after each.
bool has_cells_of_its_own(std::span<const Cell> cells) {
  return cells.size() > 1 && !cells[1].raw().starts_with(' ');
}

bool has_known_heading(std::span<const Cell> cells) {
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
    const Heading heading = understand_heading(cell.text());
    return heading.meaning != Meaning::kOther && !heading.may_name_a_job;
  });
}

/// Scripts write "# name,first,second" above their rows.
bool is_commented_header(const Table& table, Id row) {
  const auto cells = table.row(row);
  if (cells.size() < 2 || row + 1 == table.row_count()) return false;
  const auto next = table.row(row + 1);
  if (is_marked_as_comment(next) || understand_heading(next[0].text()).names_somebody()) return false;
  if (understand_heading(cells[0].text()).names_somebody()) return true;
  for (Id other : Range{row + 1, std::min(table.row_count(), row + kRowsCompared)}) {
    for (const Cell& cell : table.row(other)) {
      if (cell.text() == cells[1].text() && !parse_decimal(cell.text())) return false;
    }
  }
  const bool is_as_wide = cells.back().column >= next.back().column;
  return is_as_wide && (has_cells_of_its_own(cells) || cells.size() > 2 || has_known_heading(cells));
}

/// Where most rows that have cells begin with the mark, it is part of the names.
bool marks_are_names(const Table& table, const Array<Id>& marked) {
  if (table.column_count() == 1) return marked.size() == table.row_count();
  const auto full = std::count_if(marked.begin(), marked.end(),
                                  [&](Id row) { return has_cells_of_its_own(table.row(row)); });
  return full > 1 && static_cast<std::size_t>(full) > table.row_count() - marked.size();
}

/// A lone number may also be an agent who chose nothing, so it must fit the rows or be unlike their names.
bool begins_with_count(const Table& table) {
  if (table.row_count() < 3 || table.row(0).size() > 1 || table.row(0)[0].column > 0) return false;
  const std::string_view text = table.row(0)[0].text();
  if (!all_digits(text) || text[0] == '0') return false;
  const Id sampled = std::min(table.row_count() - 1, kRowsCompared);
  Id wide = 0;
  Id numbered = 0;
  for (Id row : Range{1, sampled + 1}) {
    if (table.row(row).size() > 1) ++wide;
    if (is_digit(table.row(row)[0].text()[0])) ++numbered;
  }
  const bool fits = text == std::to_string(table.row_count() - 1);
  const bool rows_are_wide = 2 * wide > sampled;
  return fits ? rows_are_wide || numbered == 0 : rows_are_wide && numbered == 0;
}

}  // namespace

void set_count_apart(Table& table) {
  if (begins_with_count(table)) table.set_apart({{.row = 0, .kind = Aside::kCount}});
}

void set_asides_apart(Table& table, const std::vector<Id>& header_lines) {
  const auto is_told = [&](Id row) {
    return std::count(header_lines.begin(), header_lines.end(), table.line(row)) > 0;
  };
  Array<Id> marked;
  std::vector<Table::RowAside> asides;
  bool may_be_header = true;
  for (Id row : below(table.row_count())) {
    const auto cells = table.row(row);
    if (is_fence(cells)) {
      asides.push_back({.row = row, .kind = Aside::kFence});
    } else if (is_marked_as_comment(cells) && !is_told(row) &&
               !(may_be_header && is_commented_header(table, row))) {
      marked.push_back(row);
      asides.push_back(
          {.row = row, .kind = has_cells_of_its_own(cells) ? Aside::kCommentedRow : Aside::kComment});
    } else if (cells.size() > 1) {
      may_be_header = false;
    }
  }
  if (marks_are_names(table, marked)) {
    std::erase_if(asides, [](const Table::RowAside& each) { return each.kind != Aside::kFence; });
  }
  table.set_apart(asides);
  if (table.row_count() > 0 && !is_told(0)) set_count_apart(table);
}

}  // namespace popmatch::detail
