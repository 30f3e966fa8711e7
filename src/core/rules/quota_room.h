// Whether one more pair fits within the quotas, while pairs are added one by one.
#pragma once

#include <map>

#include "market/market_data.h"

namespace popmatch::detail {

class QuotaRoom {
 public:
  /// It starts with no pairs.
  explicit QuotaRoom(const MarketData& market);

  /// Whether the agents may all join the job. An empty job stays so if opening it brings any further bound.
  [[nodiscard]] bool fits(std::span<const Id> agents, Id job) const;
  void add(Id agent, Id job);

 private:
  /// Calls `visit(quota, key)` for each count that the pair adds to.
  template <class Visit>
  void for_each_count(Id agent, Id job, Visit visit) const;

  const std::vector<CountedQuota>& quotas_;
  /// Each quota is listed by its agents if it names any, or else by its jobs, or else under `everywhere_`.
  Groups by_agent_;
  Groups by_job_;
  Array<Id> everywhere_;
  /// By job.
  Bits is_open_;
  Bits is_bound_when_open_;
  /// By quota and member.
  std::map<IdPair, Id> counts_;
};

}  // namespace popmatch::detail
