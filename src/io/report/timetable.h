// Who gets what, with a row for each agent and a column for each period.
#pragma once

#include <memory>

#include "report/document.h"
#include "report/seating.h"

namespace popmatch::detail {

/// Whether it has periods, and few enough to give each a column.
bool has_timetable(const MarketData& market);

/// For the eye: each cell has the job and its rank, as in "Chess (2nd)". The agent's name comes first, and
/// the kept columns last.
Grid timetable_to_read(const std::shared_ptr<const Seating>& seating);

/// For a spreadsheet: the jobs stand alone, and then come their ranks. reading/saved_timetable.cpp reads it
/// back.
Grid timetable_to_edit(const std::shared_ptr<const Seating>& seating);

void write_timetable_csv(Output& out, const Market& market, const Matching& matching);

}  // namespace popmatch::detail
