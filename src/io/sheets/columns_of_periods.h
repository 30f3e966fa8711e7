// Columns that say when each job runs.
#pragma once

#include "sheets/naming.h"

namespace popmatch::detail {

/// The free columns whose headers or cells seem to name periods.
Columns likely_period_columns(ParsedTable& parsed);

/// In a table of jobs, takes the columns of periods and fills in `ParsedTable::periods`. Where every job runs
/// once and every agent takes one job, they change nothing, and are left alone unless the user asks for them.
void find_periods_of_jobs(ParsedTable& parsed, const Naming& naming);

/// Adds whatever may be a period in this table of jobs: the cells of a column of periods, and the headers
/// over yes and no.
void add_possible_periods(ParsedTable& parsed, PeriodNames& periods);

/// The answer that these neighbouring columns of yes and no are periods, if the column is the first of
/// several.
std::optional<Setting> answer_of_period_marks(ParsedTable& parsed, const Column& first);

}  // namespace popmatch::detail
