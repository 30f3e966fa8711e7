// The rule is applied to the first group's pairs, then to the next group's, and last to everybody else's.
// This rules no matching out, but like a constraint it is part of the market, and not every rule can honour
// it.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

class ServedFirst final : public Constraint {
 public:
  /// The groups that were named, none of which is empty.
  Groups members{{0}, {}};
  /// What the user calls each, as in "Senior". One may be empty.
  std::vector<std::string> names;
  /// By agent. Everybody else is in one more group, after those.
  Array<Id> group_of;

  [[nodiscard]] std::string_view name() const override { return "groups that are served first"; }
  [[nodiscard]] Needs needs() const override { return Needs::kQuotas; }
  void add_to(Bounds& /*bounds*/, Constraints& /*all*/) const override {}
  void check(const Tally& /*tally*/, Faults& /*faults*/) const override {}
};

ResolvedConstraint resolve_served_first(ConstraintResolver& resolver);

/// The agents to whom the rule is applied at one time.
struct Turn {
  /// Null if the market has no groups, and so just one turn.
  const ServedFirst* groups = nullptr;
  Id group = 0;
  bool is_last = true;

  [[nodiscard]] bool has(Id agent) const { return groups == nullptr || groups->group_of[agent] == group; }
  /// "total rank of group 2"
  [[nodiscard]] std::string name_of(std::string_view stage) const;
};

/// In their order. None is without agents, unless the market is.
std::vector<Turn> turns_of(const Constraints& constraints);

}  // namespace popmatch::detail
