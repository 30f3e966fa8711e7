// What a header means only in the light of the cells below it, or of the columns beside it.
#pragma once

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// Corrects the headings of the columns that the user gave no role. It runs before any column is taken.
void understand_by_cells(ParsedTable& parsed);

/// Whether the header rules something out, as "Veto" and "Not with" do.
bool says_no(const Column& column);

/// Whether its numbers count only some of a job's agents, as those under "Max girls" do.
bool counts_some_agents(const ParsedTable& parsed, const Column& column);

/// Whether both hold counts, and `lower` is never above `upper`, and somewhere below it.
bool is_bounded_by(const ParsedTable& parsed, const Column& lower, const Column& upper);

/// Throws `Error` with a question if these are two columns that may be the minimums and the seats.
void doubt_minimums_and_seats(const ParsedTable& parsed, const Columns& numbers);

/// Whether it holds numbers, even if all of them are 0, which elsewhere is padding.
bool holds_counts(const ParsedTable& parsed, const Column& column);

}  // namespace popmatch::detail
