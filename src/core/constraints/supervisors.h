// A supervisor limits the agents of some jobs together, and how many of those jobs have anybody. One with no
// limit and no ranking is only a label. Supervisors may share a job, and each is then charged for all there.
#pragma once

#include "constraints/resolver.h"

namespace popmatch::detail {

class Supervisors final : public Constraint {
 public:
  // By supervisor. Each becomes a quota and, unless it shares a job, the pool of the same id.
  Names names;
  std::vector<Pool> limits;
  Groups jobs;
  /// Each job's supervisors.
  Groups of_job;
  bool have_shared_jobs = false;

  [[nodiscard]] bool are_only_labels() const;
  /// Labels aside, whether one of its jobs has another supervisor too.
  [[nodiscard]] bool shares_a_job(Id supervisor) const;

  /// What some pairs give one supervisor.
  struct Load {
    Id agents = 0;
    Id open = 0;
  };
  [[nodiscard]] Load load_of(const Tally& tally, Id supervisor) const;

  [[nodiscard]] std::string_view name() const override {
    return have_shared_jobs ? "supervisors who share a job" : "these supervisors";
  }
  [[nodiscard]] Needs needs() const override;
  [[nodiscard]] const Names* own_names() const override { return &names; }
  void add_to(Bounds& bounds, Constraints& all) const override;
  void check(const Tally& tally, Faults& faults) const override;
  [[nodiscard]] std::optional<ClashLine> name_in_clash(const MarketData& market, BoundId bound,
                                                       const Lists& left) const override;
  [[nodiscard]] std::string obstacle_to(const Tally& tally, Wish wish) const override;
  [[nodiscard]] std::string why_closed(const Tally& tally, Id job) const override;
};

ResolvedConstraint resolve_supervisors(ConstraintResolver& resolver);

/// A ranking defines its jobs as a list of their own would. So does any supervisor, if the jobs are otherwise
/// defined only `from_choices`.
void define_jobs_of_supervisors(const NamedMarket& market, bool from_choices, NameTable& jobs,
                                std::vector<Message>& warnings);

}  // namespace popmatch::detail
