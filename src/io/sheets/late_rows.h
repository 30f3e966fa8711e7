// Late answers come in a table of their own, and are read as more rows of the agents' table.
#pragma once

#include "sheets/reading.h"

namespace popmatch::detail {

/// The agents' table with the late rows below it. Columns are matched by their headers, or by their positions
/// if the agents' table has no header. Throws `Error` if the two tables' columns differ.
Table join_late_rows(const Sheet& agents, const Sheet& late, const Reading& reading);

}  // namespace popmatch::detail
