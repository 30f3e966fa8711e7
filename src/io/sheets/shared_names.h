// Which columns draw on one stock of names, as columns of choices do. All of it looks at a sample of the
// rows.
#pragma once

#include <vector>

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// What a text is, if that makes it an unlikely name for a job.
enum class Oddity { kNothing, kYesOrNo, kAddress, kTime, kList };

Oddity oddity_of(std::string_view text);
/// That of most of its cells.
Oddity oddity_of(const ParsedTable& parsed, const Column& column);

/// Parts the columns into sets, the widest first. Those of one set share their names, and seldom have one
/// twice in a row. A column that shares none is a set of its own.
std::vector<Columns> sets_sharing_names(const ParsedTable& parsed, const Columns& columns);

/// One of these columns that does not share the others' names, beyond what chance explains. Otherwise null.
const Column* find_stray(const ParsedTable& parsed, const Columns& columns);

/// Whether each of its cells says how many cells follow it in the row.
bool counts_what_follows(const ParsedTable& parsed, const Column& column);

}  // namespace popmatch::detail
