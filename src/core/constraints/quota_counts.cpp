#include "constraints/quota_counts.h"

namespace popmatch::detail {

QuotaCounter::QuotaCounter(const Tally& tally)
    : tally_(tally), agents_of_job_(group(tally.market.job_names.size(), [&](auto emit) {
        for (const auto& [agent, job] : tally.pairs) emit(job, agent);
      })) {}

std::map<Id, Id> QuotaCounter::counts_for(const CountedQuota& quota) const {
  const Id agent_count = tally_.market.agent_names.size();
  const Id job_count = tally_.market.job_names.size();
  const auto key_of = [&](Id agent, Id job) {
    if (quota.counting == Counting::kTogether) return kNone;
    return quota.counting == Counting::kEachAgent ? agent : job;
  };
  std::map<Id, Id> counts;
  if (quota.minimum > 0 && quota.counting == Counting::kTogether) counts[kNone] = 0;
  if (quota.minimum > 0 && quota.counting == Counting::kEachAgent) {
    quota.agents.for_each(agent_count, [&](Id agent) { counts[agent] = 0; });
  }
  if (quota.minimum > 0 && quota.counting == Counting::kEachJob) {
    quota.jobs.for_each(job_count, [&](Id job) {
      if (tally_.load(job) > 0) counts[job] = 0;
    });
  }
  if (quota.agents.ids) {
    for (Id agent : *quota.agents.ids) {
      for (const IdPair& pair : tally_.pairs.of(agent)) {
        if (quota.jobs.has(pair.second)) ++counts[key_of(agent, pair.second)];
      }
    }
  } else {
    quota.jobs.for_each(job_count, [&](Id job) {
      for (Id agent : agents_of_job_[job]) ++counts[key_of(agent, job)];
    });
  }
  return counts;
}

}  // namespace popmatch::detail
