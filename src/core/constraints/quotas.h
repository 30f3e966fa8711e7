// A quota bounds the pairs between some agents and some jobs: all together, for each agent, or for each job.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

class Quotas final : public Constraint {
 public:
  // By quota, in the order in which they were given.
  Names names;
  std::vector<CountedQuota> stated;
  /// What the user asked for, as in "Balancing by Class". It is empty for a quota that was stated as such.
  std::vector<std::string> purposes;

  [[nodiscard]] std::string_view name() const override { return "quotas"; }
  [[nodiscard]] Needs needs() const override { return Needs::kQuotas; }
  [[nodiscard]] const Names* own_names() const override { return &names; }
  void add_to(Bounds& bounds, Constraints& all) const override;
  void check(const Tally& tally, Faults& faults) const override;
  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override;
};

ResolvedConstraint resolve_quotas(ConstraintResolver& resolver);

}  // namespace popmatch::detail
