// An agent takes at most one job of each period. A job may lie in several periods, or in none.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

class Periods final : public Constraint {
 public:
  // By period, in the order in which they were given.
  Names names;
  /// In the order of their ids.
  Groups jobs{{0}, {}};
  /// Each job's periods.
  Groups of_job;

  [[nodiscard]] bool has(Id period, Id job) const;
  /// The first period that both jobs lie in, or `kNone`.
  [[nodiscard]] Id shared_by(Id job, Id other) const;
  /// The agent's jobs that share a period with this one.
  [[nodiscard]] std::vector<Id> clashing_with(const Tally& tally, Id agent, Id job) const;

  [[nodiscard]] std::string_view name() const override { return "periods"; }
  [[nodiscard]] Needs needs() const override { return Needs::kQuotas; }
  [[nodiscard]] const Names* own_names() const override { return &names; }
  void add_to(Bounds& bounds, Constraints& all) const override;
  void check(const Tally& tally, Faults& faults) const override;
  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override;
};

ResolvedConstraint resolve_periods(ConstraintResolver& resolver);

}  // namespace popmatch::detail
