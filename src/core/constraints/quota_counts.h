// Counts what some pairs give a quota, for the checks of the kinds that are stated as quotas.
#pragma once

#include <map>

#include "market/tally.h"

namespace popmatch::detail {

class QuotaCounter {
 public:
  explicit QuotaCounter(const Tally& tally);

  /// By agent or by job, as the quota counts, and under `kNone` if it counts all together. A count of 0 is
  /// left out, unless the quota has a minimum that it would break.
  [[nodiscard]] std::map<Id, Id> counts_for(const CountedQuota& quota) const;

 private:
  const Tally& tally_;
  Groups agents_of_job_;
};

}  // namespace popmatch::detail
