// Lines of a file that are no rows of its table: comments, Markdown fences, and a count of the rows.
#pragma once

#include <vector>

#include "sheets/table.h"

namespace popmatch::detail {

/// Moves them to the table's `asides`. The lines that the user called headers stay.
void set_asides_apart(Table& table, const std::vector<Id>& header_lines);

/// Only the count, which may not show until a table has been cut at its spaces.
void set_count_apart(Table& table);

}  // namespace popmatch::detail
