// The members of a team all get the same jobs, which all of them listed, or all stay unplaced.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

class Teams final : public Constraint {
 public:
  /// Each team has two members or more. It becomes the bloc of the same id.
  Groups members{{0}, {}};
  /// By agent.
  Array<Id> team_of;
  bool have_several_places = false;

  [[nodiscard]] std::string_view name() const override { return "teams"; }
  [[nodiscard]] Needs needs() const override {
    return have_several_places ? Needs::kQuotas : Needs::kAnyBounds;
  }
  void add_to(Bounds& bounds, Constraints& all) const override;
  void check(const Tally& tally, Faults& faults) const override;
  [[nodiscard]] std::optional<ClashLine> name_in_clash(const MarketData& market, BoundId bound,
                                                       const Lists& left) const override;
  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override;
};

ResolvedConstraint resolve_teams(ConstraintResolver& resolver);

}  // namespace popmatch::detail
