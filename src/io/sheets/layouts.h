// One side's lists, from a table in any layout. docs/layouts.md shows each.
#pragma once

#include <optional>

#include "sheets/people.h"
#include "sheets/preferences.h"

namespace popmatch::detail {

struct TableLists {
  /// Absent for a table of jobs that has only their names and seats.
  std::optional<NamedLists> lists;
  std::optional<SeatTable> seats;
  Layout layout = Layout::kAuto;
  /// Whether long rows hold the other side's numbers too.
  bool holds_both_sides = false;
};

/// Finds the layout, and reads it.
TableLists read_lists(const Sheet& sheet, Reading& reading);

/// A column for each choice, in the order given. Columns of one position tie.
TableLists read_choices(ParsedTable& parsed, const Naming& naming, const Columns& choices);
/// Each other column is one list, under its owner's name. `positions` numbers the rows, and may be null.
TableLists read_lists_down_columns(ParsedTable& parsed, Column* positions);
/// A whole list in each cell of one column.
TableLists read_cell_lists(ParsedTable& parsed, const Naming& naming, Column& column);
/// `layout` is `kMatrix`, `kTransposed`, or `kAuto` to find out which.
TableLists read_matrix(ParsedTable& parsed, const Naming& naming, const Columns& numbers, Layout layout);
/// Without `value`, the order of the rows is the order of preference.
TableLists read_long_rows(ParsedTable& parsed, const Naming& naming, Column& other, Column* value);

/// Throws `Error` unless the text is a whole number of seats.
Id parse_seats(const Table& table, Id row, std::string_view job, std::string_view text);
/// Takes the column of capacities, if there is one. `job_of_row` gives ids of `jobs`.
std::optional<SeatTable> take_seats(ParsedTable& parsed, const Array<Id>& rows, const Array<Id>& job_of_row,
                                    const CitedNames& jobs, std::string& note);
/// The same for a table whose rows are `people` of either side.
std::optional<SeatTable> take_columns_beside(ParsedTable& parsed, const People& people, Who who,
                                             std::string& note);

SeatTable read_seat_table(const Sheet& sheet, Reading& reading);
MeritTable read_merit_table(const Sheet& sheet, Reading& reading);

/// Assembles the lists, and finishes the table.
TableLists finish_lists(ParsedTable& parsed, CitedNames owners, CitedNames choices, Preferences preferences,
                        std::string_view note);

}  // namespace popmatch::detail
