#include "popmatch/solve.h"

#include "audit/claims.h"
#include "audit/faults.h"
#include "audit/stages.h"
#include "base/error_list.h"
#include "base/large_blocks.h"
#include "base/parallel.h"
#include "rulebook/table.h"
#include "rules/by_stages.h"
#include "rules/counted_solve.h"
#include "rules/fill.h"
#include "rules/more_seats.h"
#include "rules/prepare.h"
#include "rules/request.h"
#include "rules/run.h"
#include "rules/solvers.h"
#include "stages/fairness.h"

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

/// Advice is not worth several more flows on a huge market.
void advise_on_seats(Run& run) {
  constexpr Id kMostPairs = 200'000;
  Result& result = run.result;
  if (!places_all(run.options.aims) || run.lists().has_places() ||
      result.matching->size() == result.matching->agent_count() || run.lists().pair_count() > kMostPairs) {
    return;
  }
  result.more_seats = find_more_seats(run.problem().market, run.ordered(), run.problem().settled().size(),
                                      result.matching->size());
}

/// Returns what is wrong with the matching once its seats are filled.
std::vector<std::string> fill(Result& result) {
  const MarketData& data = data_of(result.market);
  result.filled = fill_seats(data, result.options, result.matching.value());
  return matching_faults(data, *result.matching, set_of(result.filled));
}

void require_no_problems(const ClaimReport& report) {
  if (!report.problems.empty()) throw InternalError(one_a_line(report.problems));
}

void solve_on_the_network(Run& run, bool advises) {
  Result& result = run.result;
  const SolveOptions& options = run.options;
  const MarketData& data = data_of(result.market);
  const RuleRow& row = row_of(options.rule);
  // It is filled in even where no solver can run, since the audit checks the reason against it.
  std::optional<Problem> posed;
  if (prepare_problem(run, posed)) {
    result.after_lottery = breaks_ties(row, options.aims, data.lists) && posed->break_ties(options.seed);
    run.pose(*posed);
    run_solver(run);
    if (result.matching) even_out(data, options.aims, options.seed, *result.matching);
    if (advises && result.matching) advise_on_seats(run);
  }
  const Problem& problem = *posed;
  run.forget_order();
  if (advises && result.matching && !result.agent_margin) {
    result.agent_margin =
        margin_of(problem, problem.lists(), options.aims, *result.matching, Voters::kAgents);
  }

  PriceBook book(std::move(run.certificate));
  require_no_problems(check_claims(result, problem, book));
  result.prices = std::move(book).close();
  if (result.after_lottery && result.matching) {
    result.as_stated = margins_as_stated(problem, options.aims, *result.matching);
  }
}

/// `options` have all the aims that their rule implies. If it `advises`, the result also says which seats to
/// add and has an agent margin whatever the rule, or with stages says what the quotas cost.
Result solve_by_choices(const Market& market, const SolveOptions& options, bool advises,
                        std::uint64_t& steps) {
  const MarketData& data = data_of(market);
  prefetch_market(data);
  check_request(market, options);
  Result result{market, options};
  result.options.on_progress = nullptr;
  result.warnings = data.warnings;

  std::optional<ReuseOfLargeBlocks> reuse;
  if (data.lists.pair_count() >= kWorthAThread) reuse.emplace();
  Run run(options, result);
  if (needs_stages(data, options.aims)) {
    solve_by_stages(run, advises);
    require_no_problems(check_staged_claims(result));
  } else {
    solve_on_the_network(run, advises);
  }
  result.interrupted = run.work.interrupted();
  steps = run.work.steps();
  return result;
}

/// The same, and then the seats are filled. Where the choices cannot meet the minimums, filled seats may.
Result solve_and_check(const Market& market, const SolveOptions& options, bool advises,
                       std::uint64_t& steps) {
  Result result = solve_by_choices(market, options, advises, steps);
  if (!fills_seats(options)) return result;
  if (result.matching) {
    if (const auto faults = fill(result); !faults.empty()) throw InternalError(one_a_line(faults));
    return result;
  }
  const std::optional<Market> lowered =
      is_infeasible(result) ? with_minimums_within_reach(market, options) : std::nullopt;
  if (!lowered) return result;
  Result helped = solve_by_choices(*lowered, options, advises, steps);
  helped.market = market;
  return helped.matching && fill(helped).empty() ? helped : result;
}

}  // namespace

Result counted_solve(const Market& market, const SolveOptions& options, std::uint64_t& steps) {
  const bool implies_placing = row_of(options.rule).is(Trait::kPlacesAll) || evens(options.aims);
  if (!implies_placing) return solve_and_check(market, options, false, steps);
  SolveOptions implied = options;
  implied.aims.place = Placing::kAll;
  return solve_and_check(market, implied, false, steps);
}

}  // namespace detail

Result solve(const Market& market, const SolveOptions& options) {
  std::uint64_t steps = 0;
  return detail::counted_solve(market, options, steps);
}

Result allocate(const Market& market, const SolveOptions& options) {
  std::uint64_t steps = 0;
  return detail::solve_and_check(market, detail::with_aims_of_allocate(market, options), true, steps);
}

}  // namespace popmatch
