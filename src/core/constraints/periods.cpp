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

}  // namespace popmatch::detail
