// A job gets at least so many agents. One that may close gets that many, or nobody.
#pragma once

#include "constraints/resolver.h"
#include "popmatch/market.h"

namespace popmatch::detail {

class Minimums final : public Constraint {
 public:
  // By job.
  Array<Id> minimum;
  Bits may_close;

  [[nodiscard]] std::string_view name() const override { return "minimums"; }
  [[nodiscard]] Needs needs() const override { return Needs::kAnyBounds; }
  void add_to(Bounds& bounds, Constraints& all) const override;
  void check(const Tally& tally, Faults& faults) const override;
  [[nodiscard]] std::optional<ClashLine> name_in_clash(const MarketData& market, BoundId bound,
                                                       const Lists& left) const override;
  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override;
  [[nodiscard]] std::string why_closed(const Tally& tally, Id job) const override;
};

ResolvedConstraint resolve_minimums(ConstraintResolver& resolver);

/// A copy of a market that has minimums, with these instead. They go by job.
Market with_minimums(const Market& market, const Array<Id>& minimum);

}  // namespace popmatch::detail
