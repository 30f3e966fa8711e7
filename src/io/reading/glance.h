// What was read, in two lines that a person can check at a glance.
#pragma once

#include "bytes/json_writer.h"
#include "market/draft.h"
#include "market/market_data.h"

namespace popmatch::detail {

/// Puts one agent's list, and the jobs with their seats, before the other notes. Both are shortened if they
/// are long.
void add_glance(Draft& draft);

/// The key "jobs" of `inspect`: every job, with its seats and how many chose it.
void write_jobs_as_read(JsonWriter& json, const MarketData& market);

}  // namespace popmatch::detail
