#include "constraints/periods.h"

#include "market/tally.h"

namespace popmatch::detail {

ResolvedConstraint resolve_periods(ConstraintResolver& resolver) {
  if (resolver.named.periods.empty()) return nullptr;
  auto kind = std::make_shared<Periods>();
  NameTable names;
  for (const NamedPeriod& period : resolver.named.periods) {
    if (!resolver.declare(names, "period", period.name)) continue;
    for (Id job : resolver.find_jobs(period.jobs)) kind->jobs.items.push_back(job);
    kind->jobs.start.push_back(size_of(kind->jobs.items));
  }
  kind->of_job = group(resolver.jobs.size(), [&](auto emit) {
    for (Id period : below(kind->jobs.count())) {
      for (Id job : kind->jobs[period]) emit(job, period);
    }
  });
  kind->names = std::move(names).take_names();
  return kind;
}

bool Periods::has(Id period, Id job) const {
  return std::binary_search(jobs[period].begin(), jobs[period].end(), job);
}

Id Periods::shared_by(Id job, Id other) const {
  for (Id period : of_job[job]) {
    if (has(period, other)) return period;
  }
  return kNone;
}

std::vector<Id> Periods::clashing_with(const Tally& tally, Id agent, Id job) const {
  std::vector<Id> clashing;
  for (const IdPair& held : tally.pairs.of(agent)) {
    if (shared_by(job, held.second) != kNone) clashing.push_back(held.second);
  }
  return clashing;
}

void Periods::add_to(Bounds& /*bounds*/, Constraints& all) const {
  for (Id period : below(jobs.count())) {
    all.quotas.push_back({.source = QuotaSource::kPeriod,
                          .name = std::string(names[period]),
                          .counting = Counting::kEachAgent,
                          .jobs = {Array<Id>(jobs[period].begin(), jobs[period].end())},
                          .maximum = 1});
  }
}

void Periods::check(const Tally& tally, Faults& faults) const {
  // The pairs come agent by agent.
  std::vector<IdPair> last_in(jobs.count(), {kNone, kNone});
  for (const auto& [agent, job] : tally.pairs) {
    for (Id period : of_job[job]) {
      const IdPair last = std::exchange(last_in[period], {agent, job});
      if (last.first != agent) continue;
      faults.add(tally.quoted_agent(agent), " would have both ", tally.quoted_job(last.second), " and ",
                 tally.quoted_job(job), " in the period ", in_quotes(names[period]));
    }
  }
}

std::string Periods::obstacle_to(const Tally& tally, Wish wish) const {
  const MarketData& market = tally.market;
  const std::vector<Id> clashing = clashing_with(tally, wish.agent, wish.job);
  Examples all;
  for (Id held : clashing) {
    all.add([&] { return std::string(market.job_names[held]); });
    const std::string clash =
        concat("in ", names[shared_by(wish.job, held)], " they have ", market.job_names[held]);
    if (market.constraints.pins.has(wish.agent, held)) return concat(clash, ", which is pinned");
    const Id rank = market.rank_of_job(wish.agent, held);
    if (rank > 0 && rank <= market.rank_of_job(wish.agent, wish.job)) {
      return concat(clash, ", which they like at least as much");
    }
  }
  // One job that is liked less is no obstacle: the agent would give it up.
  return clashing.size() > 1 ? concat("they would have to give up ", all.text(), " for it") : "";
}

}  // namespace popmatch::detail
