// The words of a table with a row for each agent and a column for each period. Reports write it, and the
// readers of saved matchings and of pins take it back.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/words.h"

namespace popmatch::detail {

/// The header of the column for the jobs that lie in no period.
inline constexpr std::string_view kNoPeriod = "No period";
/// Only that column may have several jobs in a cell.
inline constexpr std::string_view kBetweenJobs = "; ";

inline std::string rank_header(std::string_view period) { return concat(period, " rank"); }

/// What "Chess" under "Mon" is short for.
inline std::string sitting_name(std::string_view job, std::string_view period) {
  return concat(job, " (", period, ")");
}

/// The names in a cell under `kNoPeriod`. A name may itself hold a semicolon, so the longest known one wins.
std::vector<std::string_view> split_jobs(std::string_view cell,
                                         const std::function<bool(std::string_view)>& is_job);

}  // namespace popmatch::detail
