// Pins from a table with a row for each agent and a column for each period, such as an earlier result.
#pragma once

#include "sheets/reading.h"

namespace popmatch::detail {

/// Returns false, having done nothing, unless some header names one of the market's periods.
bool read_pinned_timetable(const Sheet& sheet, Reading& reading);

}  // namespace popmatch::detail
