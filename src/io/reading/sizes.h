// The seats of a market's jobs before its names are resolved, and the sizes that the user gives single jobs.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// The jobs that the resolver will find, in its order, with their seats.
struct SeatedJobs {
  NameTable names;
  Array<Id> seats;
};

SeatedJobs seated_jobs(const NamedMarket& market);

/// Those of `ReadOptions::seats`. Throws `Error` for one that is no size.
std::vector<ToldSize> told_sizes(const NamedMarket& market, const Reading& reading);

/// Puts them in place of what the tables and the other options say. It comes after the jobs are parted into
/// sittings, and before any share is worked out from the seats. Throws `Error` for an unknown job.
void resize_jobs(NamedMarket& market, const std::vector<ToldSize>& sizes);

}  // namespace popmatch::detail
