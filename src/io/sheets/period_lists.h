// Agents who have a list for each period: in a row for each, or in a block of columns for each.
#pragma once

#include "sheets/detectors.h"
#include "sheets/preferences.h"

namespace popmatch::detail {

/// The columns of all blocks, each with its `Column::period`, if the user or the jobs' table says that the
/// blocks are periods. Throws `Error` if only their headers do. `told` are the columns that the user named.
Columns take_period_blocks(ParsedTable& parsed, const Columns& told);

/// Whether the choices stand in blocks that could be read as periods.
bool may_have_period_blocks(ParsedTable& parsed);

/// Takes the column that says which period each row is for, on the same terms.
void take_periods_of_rows(ParsedTable& parsed, const Naming& naming, const LayoutGuess& guess);

/// Makes one list of each agent's several, in which all the first choices tie, and so on. The owners of the
/// preferences are those of `ParsedTable::list_of`. It notes the period of each entry in the timetable.
IdLists join_period_lists(ParsedTable& parsed, Preferences preferences, Id agent_count);

}  // namespace popmatch::detail
