// What a rule works with: the question, the work that it may spend, and the result that it fills in.
#pragma once

#include <optional>

#include "audit/prices.h"
#include "base/work.h"
#include "market/problem.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

class Run {
 public:
  Run(const SolveOptions& options, Result& result);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  static std::uint64_t steps_per_effort(std::uint64_t pairs);

  const SolveOptions& options;
  Result& result;
  /// The count of steps at which all searching ends.
  std::uint64_t budget;
  Work work;
  /// The prices that the rule knows already, so that the audit need not look for them.
  Certificate certificate;

  /// From now on the rule works on this, which must outlive the run.
  void pose(const Problem& problem) { problem_ = &problem; }
  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Lists& lists() const { return problem_->lists(); }
  /// `lists()` in lottery order, for whatever has a free choice. It is made on first use.
  const Part& ordered();
  /// Frees that copy.
  void forget_order() { ordered_.reset(); }
  /// A matching of `ordered()` as one of `lists()`.
  Placement in_market_order(const Placement& placement);

  /// Does work that no effort limits, and that leaves the searches their whole budget.
  template <class Task>
  auto free_of_charge(Task task) {
    const std::uint64_t before = work.steps();
    auto outcome = task();
    budget += work.steps() - before;
    return outcome;
  }

  void deliver(const Pairs& pairs);

 private:
  const Problem* problem_ = nullptr;
  std::optional<Part> ordered_;
};

}  // namespace popmatch::detail
