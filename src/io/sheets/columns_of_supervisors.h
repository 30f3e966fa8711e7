// A table of supervisors looks like a table of jobs, so reading the jobs needs these two steps.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// The first cells of the supervisors' table show which column beside the jobs names them.
void note_supervisors(const Table& table, Reading& reading);

/// Throws `Error` if a table that was given for the jobs seems to list supervisors.
void refuse_supervisors_as_jobs(const NamedMarket& market, const Reading& reading);

}  // namespace popmatch::detail
