// Below its header, Moodle's Fair Allocation writes a row with the groups that may take each job.
#pragma once

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// Whether the row has only runs of equal cells, each under "Job", "Job - Text" and "Job - Allocation".
bool is_group_row(const Table& table, Id header, Id row);

/// Notes who may take each job, if the table has such a row.
void read_group_row(ParsedTable& parsed);

}  // namespace popmatch::detail
