// The general form of every constraint that counts pairs: periods, quotas and supervisors all become these.
#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "base/array.h"

namespace popmatch::detail {

/// Some agents or some jobs, or all of them.
struct Selection {
  /// In order, and each once. Absent if all are meant.
  std::optional<Array<Id>> ids{};

  [[nodiscard]] bool has(Id id) const { return !ids || std::binary_search(ids->begin(), ids->end(), id); }

  /// `count` is how many there are in the market.
  template <class Visit>
  void for_each(Id count, Visit visit) const {
    if (ids) {
      for (Id id : *ids) visit(id);
    } else {
      for (Id id : below(count)) visit(id);
    }
  }
};

/// What the bounds of a quota hold for.
enum class Counting {
  /// All the pairs between its agents and its jobs.
  kTogether,
  kEachAgent,
  /// The minimum binds only the jobs that have anybody.
  kEachJob,
  /// How many of its jobs have anybody.
  kOpenJobs,
};

enum class QuotaSource { kPeriod, kQuota, kSupervisor };

struct CountedQuota {
  QuotaSource source = QuotaSource::kQuota;
  /// That of the period, the quota or the supervisor.
  std::string name{};
  Counting counting = Counting::kTogether;
  Selection agents{};
  Selection jobs{};
  Id minimum = 0;
  Id maximum = kNone;
};

}  // namespace popmatch::detail
