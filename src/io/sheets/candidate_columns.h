// The sets of columns that may hold a table's preferences. Finding them takes no column.
#pragma once

#include <map>

#include <optional>

#include "sheets/detectors.h"

namespace popmatch::detail {

/// The free columns whose headers do not rule out preferences.
Columns candidate_columns(ParsedTable& parsed);

template <class Test>
Columns candidate_columns(ParsedTable& parsed, Test test) {
  return only_those(candidate_columns(parsed), test);
}

/// Those that ask for preferences or, failing that, whose cells are lists.
Columns list_columns(ParsedTable& parsed);
/// Those whose headers may be names, over numbers or the words of a scale.
Columns matrix_columns(ParsedTable& parsed);
/// Under headers that say nothing, choices show themselves by being known, or by recurring across columns.
Columns columns_of_names(ParsedTable& parsed);
/// The numbers under one question of a form. Throws `Error` if several questions fit.
Columns form_grid_columns(ParsedTable& parsed);

/// "Choice 1", "2nd", or headers that differ only in their number, best first. Throws `Error` for two such
/// sets.
Columns choice_columns(ParsedTable& parsed);
/// The columns whose headers differ only in a number, by what they have in common.
std::map<std::string, Columns> numbered_sets(const Columns& columns);
/// Over numbers, "1, 2, 3" and "Project 1, Project 2" may head a matrix as well as choices. Throws `Error` if
/// nothing shows which.
bool numbered_columns_are_jobs(ParsedTable& parsed, const Naming& naming, const Columns& columns);

/// Whether the owners have several rows each, other than as repeated responses to a form.
bool most_names_repeat(ParsedTable& parsed, const Naming& naming);
/// For a table with a row for each pair: the column of the names chosen, and that of their numbers.
std::optional<LayoutGuess> long_row_columns(ParsedTable& parsed, const Naming& naming);

}  // namespace popmatch::detail
