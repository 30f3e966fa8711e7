// From a timetable to the market's jobs and constraints. A job that runs in several periods becomes a job for
// each, its sitting.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// Makes the names of sittings known, so that the tables of pins and bans may use them.
void add_names_of_sittings(const NamedMarket& market, Reading& reading);

/// Puts each job's sittings in its stead, wherever it is named. Adds the periods, the places that they imply,
/// and the quotas that keep an agent from having one job twice.
void part_into_sittings(NamedMarket& market, Reading& reading);

}  // namespace popmatch::detail
