#include "rules/quota_room.h"

namespace popmatch::detail {

QuotaRoom::QuotaRoom(const MarketData& market)
    : quotas_(market.constraints.quotas),
      is_open_(market.job_names.size()),
      is_bound_when_open_(market.job_names.size()) {
  const Id jobs = market.job_names.size();
  by_agent_ = group(market.agent_names.size(), [&](auto emit) {
    for (Id at : below(quotas_.size())) {
      if (quotas_[at].agents.ids) quotas_[at].agents.for_each(0, [&](Id agent) { emit(agent, at); });
    }
  });
  by_job_ = group(jobs, [&](auto emit) {
    for (Id at : below(quotas_.size())) {
      if (!quotas_[at].agents.ids && quotas_[at].jobs.ids) {
        quotas_[at].jobs.for_each(0, [&](Id job) { emit(job, at); });
      }
    }
  });
  for (Id at : below(quotas_.size())) {
    const CountedQuota& quota = quotas_[at];
    if (!quota.agents.ids && !quota.jobs.ids) everywhere_.push_back(at);
    const bool binds_when_open =
        quota.counting == Counting::kOpenJobs || (quota.counting == Counting::kEachJob && quota.minimum > 0);
    if (binds_when_open) quota.jobs.for_each(jobs, [&](Id job) { is_bound_when_open_.set(job); });
  }
  for (Id job : below(jobs)) {
    if (market.lists.bounds.opening_of(job) == Opening::kMayClose) is_bound_when_open_.set(job);
  }
}

template <class Visit>
void QuotaRoom::for_each_count(Id agent, Id job, Visit visit) const {
  for (std::span<const Id> listed : {by_agent_[agent], by_job_[job], std::span<const Id>(everywhere_)}) {
    for (Id at : listed) {
      const CountedQuota& quota = quotas_[at];
      if (quota.maximum == kNone || quota.counting == Counting::kOpenJobs || !quota.jobs.has(job)) continue;
      Id member = kNone;
      if (quota.counting == Counting::kEachAgent) member = agent;
      if (quota.counting == Counting::kEachJob) member = job;
      visit(quota, IdPair{at, member});
    }
  }
}

bool QuotaRoom::fits(std::span<const Id> agents, Id job) const {
  if (is_bound_when_open_[job] && !is_open_[job]) return false;
  std::map<IdPair, Id> added;
  bool all_fit = true;
  for (Id agent : agents) {
    for_each_count(agent, job, [&](const CountedQuota& quota, IdPair key) {
      const auto known = counts_.find(key);
      const Id before = known == counts_.end() ? 0 : known->second;
      if (before + ++added[key] > quota.maximum) all_fit = false;
    });
  }
  return all_fit;
}

void QuotaRoom::add(Id agent, Id job) {
  is_open_.set(job);
  for_each_count(agent, job, [&](const CountedQuota& /*quota*/, IdPair key) { ++counts_[key]; });
}

}  // namespace popmatch::detail
