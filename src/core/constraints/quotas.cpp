#include "constraints/quotas.h"

#include "constraints/quota_counts.h"

namespace popmatch::detail {

ResolvedConstraint resolve_quotas(ConstraintResolver& resolver) {
  if (resolver.named.quotas.empty()) return nullptr;
  auto kind = std::make_shared<Quotas>();
  NameTable names;
  for (const NamedQuota& named : resolver.named.quotas) {
    if (!resolver.declare(names, "quota", named.name)) continue;
    if (named.minimum > named.maximum) {
      resolver.refuse(named.name,
                      concat("the quota ", in_quotes(named.name.name), " has a minimum of ",
                             number(named.minimum), ", but a maximum of ", number(named.maximum)));
    }
    CountedQuota quota{.name = named.name.name,
                       .counting = named.counting,
                       .minimum = named.minimum,
                       .maximum = named.maximum};
    if (named.agents) quota.agents.ids = resolver.find_agents(*named.agents);
    if (named.jobs) quota.jobs.ids = resolver.find_jobs(*named.jobs);
    kind->stated.push_back(std::move(quota));
    kind->purposes.push_back(named.purpose);
  }
  kind->names = std::move(names).take_names();
  return kind;
}

void Quotas::add_to(Bounds& /*bounds*/, Constraints& all) const {
  all.quotas.insert(all.quotas.end(), stated.begin(), stated.end());
}

void Quotas::check(const Tally& tally, Faults& faults) const {
  const QuotaCounter counter(tally);
  for (const CountedQuota& quota : stated) {
    for (const auto& [member, count] : counter.counts_for(quota)) {
      const bool has_too_many = count > quota.maximum;
      if (!has_too_many && (count >= quota.minimum || !tally.is_whole)) continue;
      std::string who = "there would be";
      if (quota.counting == Counting::kEachAgent) who = concat(tally.quoted_agent(member), " would have");
      if (quota.counting == Counting::kEachJob) who = concat(tally.quoted_job(member), " would have");
      faults.add("the quota ", in_quotes(quota.name), has_too_many ? " allows at most " : " needs at least ",
                 number(has_too_many ? quota.maximum : quota.minimum), ", but ", who, " ", number(count));
    }
  }
}

}  // namespace popmatch::detail
