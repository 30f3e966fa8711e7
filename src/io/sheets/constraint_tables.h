// The tables that hold nothing but constraints. Each adds to `Reading::constraints`, and goes by the names
// that the other tables have made known.
#pragma once

#include "sheets/reading.h"

namespace popmatch::detail {

void read_supervisors(const Sheet& sheet, Reading& reading);
/// Rows of an agent and one or more jobs.
std::vector<CitedPair> read_pair_table(const Sheet& sheet, Reading& reading);
/// A row for each team, or a row for each agent with its team's label.
void read_teams(const Sheet& sheet, Reading& reading);
void read_roster(const Sheet& sheet, Reading& reading);

}  // namespace popmatch::detail
