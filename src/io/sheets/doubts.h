// The signs of a wrong guess. Each check throws an `Error` that names the options which settle it, one of
// them for a file that is just as it looked. docs/layouts.md lists the signs.
#pragma once

#include "market/named_lists.h"
#include "sheets/parsed_table.h"
#include "sheets/preferences.h"

namespace popmatch::detail {

/// Unused, and neither a form's bookkeeping nor a comment.
Columns unexplained_columns(ParsedTable& parsed);
/// Whether the user has named the layout or its columns, which leaves no doubt about them.
bool user_named_layout(const ParsedTable& parsed);

/// Many rows gave way to later ones, or some differ from those in a column that was not used.
void doubt_merged_rows(ParsedTable& parsed);

/// The columns that would be left out make as good a table as the `chosen` ones, which are a grid or else
/// names.
void doubt_second_group(ParsedTable& parsed, const Columns& chosen, bool is_grid);

/// A column among the choices holds marks, addresses or a class; or all hold the words of a scale.
void doubt_choice_columns(ParsedTable& parsed, const Columns& choices);

/// Each header of a choice is followed by a column with none, as when it is merged over two.
void doubt_headers_over_two_columns(ParsedTable& parsed, const Columns& choices);

/// The one column in which jobs would rank agents holds a few numbers, as a column of seats does.
void doubt_counts_as_choices(ParsedTable& parsed, Column& column);

/// The column that would name a grid's rows is headed like its neighbours, so the grid may have no names.
void doubt_numbers_as_names(ParsedTable& parsed, const Columns& names, const Columns& grid);

/// A column of a grid of numbers is unlike the others.
void doubt_number_columns(ParsedTable& parsed, const Columns& columns, const Preferences& by_row,
                          Id row_count);

/// The choices are the owners' own names; or an unused column names jobs or agents, or goes with the lists as
/// a team's label would.
void doubt_lists(ParsedTable& parsed, const CitedNames& owners, const CitedNames& choices,
                 const IdLists& lists);

/// An unused column looks like the seats, a minimum, pins, who may take the job, or whether it runs. `seats`
/// may be null.
void doubt_columns_beside_jobs(ParsedTable& parsed, const SeatTable* seats);

/// If rows repeat a value and no column does, a sentence that says so. Otherwise it is empty.
std::string_view advice_on_lists_down_columns(const ParsedTable& parsed, const Columns& columns);

/// If these columns hold a few words that recur within rows, advice to name their scale. Otherwise nothing.
std::optional<Message> advice_on_scale(const ParsedTable& parsed, const Columns& columns);

}  // namespace popmatch::detail
