#include "popmatch/solve.h"

#include "audit/claims.h"
#include "audit/margins.h"
#include "base/problems.h"
#include "market/lottery.h"
#include "rules/counted_solve.h"
#include "rules/request.h"
#include "rules/run.h"
#include "rules/table.h"

namespace popmatch {
namespace detail {
namespace {

/// A small market is a dozen short arrays. Meeting their cache misses one by one is slow.
[[gnu::always_inline]] inline void prefetch_market(const MarketData& data) {
  data.agent_names.prefetch_first_names();
  data.job_names.prefetch_first_names();
  for (const Side* side : {&data.lists.side(true), &data.lists.side(false)}) {
    prefetch_front(side->start);
    prefetch_front(side->other);
    prefetch_front(side->mirror);
  }
  prefetch_front(data.lists.seats);
}

}  // namespace

Result counted_solve(const Market& market, const SolveOptions& options, std::uint64_t& steps) {
  const MarketData& data = data_of(market);
  prefetch_market(data);
  check_request(market, options);
  const RuleRow& row = row_of(options.rule);
  std::optional<StrictLists> strict;
  if (market.is_two_sided() && !row.is(Trait::kKeepsTies)) strict.emplace(data, options.seed);
  const Lists& lists = strict ? **strict : data.lists;

  Result result{market, options};
  result.options.on_progress = nullptr;
  result.after_lottery = strict && strict->drew();
  result.warnings = data.warnings;
  {
    Run run(options, lists, result);
    row.run(run);
    result.interrupted = run.work.interrupted();
    steps = run.work.steps();
  }

  const ClaimReport report = check_claims(result, lists);
  if (!report.problems.empty()) throw InternalError(one_a_line(report.problems));
  if (result.after_lottery && result.matching) {
    const Placement stated = placement_of(data, *result.matching);
    result.as_stated = {proved_margin(data.lists, stated, Voters::kEverybody).margin,
                        proved_margin(data.lists, stated, Voters::kAgents).margin};
  }
  return result;
}

}  // namespace detail

Result solve(const Market& market, const SolveOptions& options) {
  std::uint64_t steps = 0;
  return detail::counted_solve(market, options, steps);
}

}  // namespace popmatch
