// Text whose cells are parted by spaces, or by tabs here and spaces there.
#pragma once

#include "sheets/table.h"

namespace popmatch::detail {

/// For a table of one column: its cells cut at runs of spaces; at runs of two or more, if every row has one.
/// A Markdown table is cut at its bars, and a list such as `A > B` stays whole.
Table split_at_spaces(const Table& table);

/// Cuts the cells of a table that was read by its tabs, if its words show that spaces part cells too.
void split_mixed_gaps(Table& table);

}  // namespace popmatch::detail
