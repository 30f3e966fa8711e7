// How the rows of a stage's prices are named in JSON.
#pragma once

#include <string_view>

#include "market/quota.h"

namespace popmatch::detail {

inline constexpr std::string_view kAgentRow = "agent";
inline constexpr std::string_view kJobRow = "job";

/// The first word of a row that a quota bounds. With the quota's name, it tells the quota from all others.
inline std::string_view row_word(const CountedQuota& quota) {
  switch (quota.source) {
    case QuotaSource::kPeriod: return "period";
    case QuotaSource::kQuota: return "quota";
    case QuotaSource::kSupervisor: break;
  }
  return quota.counting == Counting::kOpenJobs ? "open_jobs" : "supervisor";
}

inline bool has_members(const CountedQuota& quota) {
  return quota.counting == Counting::kEachAgent || quota.counting == Counting::kEachJob;
}

}  // namespace popmatch::detail
