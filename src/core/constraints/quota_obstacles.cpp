// How a quota stands between an agent and a job.
#include "constraints/quota_counts.h"
#include "constraints/quotas.h"

namespace popmatch::detail {
namespace {

/// What the pairs give each quota, and which quotas may bear on a wish. A report asks about many wishes.
class QuotaLoads {
 public:
  explicit QuotaLoads(const Tally& tally) : stated_(tally.market.constraints.find<Quotas>()->stated) {
    const QuotaCounter counter(tally);
    for (Id quota : below(stated_.size())) {
      counts_.push_back(counter.counts_for(stated_[quota]));
      if (!stated_[quota].agents.ids && !stated_[quota].jobs.ids) of_all_.push_back(quota);
    }
    of_agent_ = group(tally.market.agent_names.size(), [&](auto emit) {
      for (Id quota : below(stated_.size())) {
        if (!stated_[quota].agents.ids) continue;
        for (Id agent : *stated_[quota].agents.ids) emit(agent, quota);
      }
    });
    of_job_ = group(tally.market.job_names.size(), [&](auto emit) {
      for (Id quota : below(stated_.size())) {
        if (stated_[quota].agents.ids || !stated_[quota].jobs.ids) continue;
        for (Id job : *stated_[quota].jobs.ids) emit(job, quota);
      }
    });
  }

  /// The quotas that would count this pair.
  [[nodiscard]] std::vector<Id> counting(Id agent, Id job) const {
    std::vector<Id> quotas(of_job_[job].begin(), of_job_[job].end());
    quotas.insert(quotas.end(), of_all_.begin(), of_all_.end());
    for (Id quota : of_agent_[agent]) {
      if (stated_[quota].jobs.has(job)) quotas.push_back(quota);
    }
    return quotas;
  }

  /// The count that this pair would be part of.
  [[nodiscard]] Id count(Id quota, Id agent, Id job) const {
    Id member = kNone;
    if (stated_[quota].counting == Counting::kEachAgent) member = agent;
    if (stated_[quota].counting == Counting::kEachJob) member = job;
    const auto found = counts_[quota].find(member);
    return found == counts_[quota].end() ? 0 : found->second;
  }

 private:
  const std::vector<CountedQuota>& stated_;
  std::vector<std::map<Id, Id>> counts_;
  /// Each quota is in one of these three: by its agents if it names any, or else by its jobs.
  Groups of_agent_;
  Groups of_job_;
  std::vector<Id> of_all_;
};

/// Whether the job given up and the job wished for are part of one count.
bool is_a_move_within(const CountedQuota& quota, Wish wish) {
  return wish.from != kNone && quota.counting != Counting::kEachJob && quota.jobs.has(wish.from) &&
         quota.jobs.has(wish.job);
}

std::string on_own_maximum(const Tally& tally, const CountedQuota& quota, Id agent) {
  Examples held;
  for (const IdPair& pair : tally.pairs.of(agent)) {
    if (quota.jobs.has(pair.second)) {
      held.add([&] { return std::string(tally.market.job_names[pair.second]); });
    }
  }
  if (held.count() == 0) return concat("the quota ", in_quotes(quota.name), " rules it out");
  return concat("they have ", held.text(), ", and the quota ", in_quotes(quota.name), " allows no more");
}

std::string on_shared_maximum(const Tally& tally, const CountedQuota& quota, Id job) {
  const std::string lead = concat("it has an empty seat, but the quota ", in_quotes(quota.name));
  if (quota.maximum == 0) return concat(lead, " rules it out");
  constexpr std::size_t kLargestNamedGroup = 8;
  const bool is_of_a_few = quota.agents.ids && quota.agents.ids->size() <= kLargestNamedGroup;
  if (quota.counting != Counting::kEachJob || !is_of_a_few) {
    return concat(lead, " is full, with ", number(quota.maximum));
  }
  std::vector<std::string> holders;
  for (Id agent : *quota.agents.ids) {
    if (tally.pairs.has(agent, job)) holders.emplace_back(tally.market.agent_names[agent]);
  }
  return concat(lead, " is full, with ", listed(holders));
}

}  // namespace

std::string Quotas::obstacle_to(const Tally& tally, Wish wish) const {
  const auto& loads = tally.study<QuotaLoads>();
  const bool has_empty_seat = !tally.is_full(wish.job);
  std::string shared;
  for (Id id : loads.counting(wish.agent, wish.job)) {
    const CountedQuota& quota = stated[id];
    if (is_a_move_within(quota, wish) || loads.count(id, wish.agent, wish.job) < quota.maximum) continue;
    if (quota.counting == Counting::kEachAgent) return on_own_maximum(tally, quota, wish.agent);
    if (has_empty_seat && shared.empty()) shared = on_shared_maximum(tally, quota, wish.job);
  }
  if (!shared.empty() || !has_empty_seat || wish.from == kNone) return shared;
  for (Id id : loads.counting(wish.agent, wish.from)) {
    const CountedQuota& quota = stated[id];
    if (is_a_move_within(quota, wish) || loads.count(id, wish.agent, wish.from) > quota.minimum) continue;
    // A minimum for each job does not bind one that is left empty.
    if (quota.counting == Counting::kEachJob && tally.load(wish.from) == 1) continue;
    return concat("it has an empty seat, but ", tally.market.agent_names[wish.agent], " is needed at ",
                  tally.market.job_names[wish.from], " for the quota ", in_quotes(quota.name),
                  ", which has just its minimum of ", number(quota.minimum));
  }
  return {};
}

}  // namespace popmatch::detail
