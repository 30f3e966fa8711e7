// The matchings that one matching is measured against: all that meet the same constraints and aims.
#pragma once

#include <optional>

#include <set>

#include "audit/margins.h"
#include "audit/prices.h"

namespace popmatch::detail {

class Rivals {
 public:
  /// `held` must be a matching of `lists`, whose pairs are those `within` a rank. Both must outlive this.
  Rivals(const Lists& lists, const Pairs& held, bool place_all, Id within, PriceBook& book);

  /// With `place_all`, whether the prices prove that no more can be placed. Nothing else may be asked if not.
  [[nodiscard]] bool meets_the_aim() const { return meets_the_aim_; }
  /// Whether everybody has one place, and every matching of the lists is a rival. Witnesses and valid edges
  /// then apply.
  [[nodiscard]] bool are_all_matchings() const {
    return !place_all_ && lists_.bounds.empty() && !lists_.has_places();
  }

  [[nodiscard]] bool proves(Profile profile);
  /// The exact margin, proved from above by prices and from below by holding the election.
  Challenge challenge(Voters voters, Ties ties);
  /// Whether the book's prices, if it has any, bound the margin by just this. It writes them down if not.
  bool has_margin(Id margin, Voters voters, Ties ties);

 private:
  /// The rivals as circulations.
  const Face& face();
  const AuditNetwork& market();

  /// The ranks of the pairs that the face leaves open.
  std::set<Id> open_ranks(const Face& face);
  bool has_most_at_the_top(Face& best);
  bool has_fewest_at_the_bottom(Face& best);
  bool attains(const Measure& measure, Face& face);
  [[nodiscard]] bool needs_a_flow(Voters voters, Ties ties) const;
  Challenge challenge_by_flow(Voters voters, Ties ties, PriceStep& step);

  const Lists& lists_;
  const Pairs& held_;
  bool place_all_;
  Id within_;
  PriceBook& book_;
  bool meets_the_aim_ = true;
  // Made on first use, since most audits need no network.
  std::optional<AuditNetwork> market_;
  std::optional<Face> face_;
  Flow flow_;
};

}  // namespace popmatch::detail
