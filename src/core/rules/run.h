// What a rule works with: the question, the work that it may spend, and the result that it fills in.
#pragma once

#include <optional>

#include "base/work.h"
#include "market/parts.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

class Run {
 public:
  /// `lists` are the market's own, or those after its lottery.
  Run(const SolveOptions& options, const Lists& lists, Result& result);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  const SolveOptions& options;
  const Lists& lists;
  Result& result;
  /// The count of steps at which all searching ends.
  const std::uint64_t allowance;
  Work work;

  /// `lists` in lottery order, for whatever has a free choice. It is made on first use.
  const Part& ordered();
  /// A matching of `ordered()` as one of `lists`.
  Placement in_market_order(const Placement& placement);

  void deliver(const Placement& placement);

 private:
  std::optional<Part> ordered_;
};

}  // namespace popmatch::detail
