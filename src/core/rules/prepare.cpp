#include "rules/prepare.h"

#include <algorithm>

#include "audit/faults.h"
#include "base/error_list.h"
#include "flow/objectives.h"
#include "popmatch/error.h"
#include "rulebook/table.h"
#include "rules/clash.h"
#include "stages/solve.h"

namespace popmatch::detail {
namespace {

Id least_rank_of(const Problem& problem, Work& work) {
  const MarketNetwork network(problem.stated());
  Id rank = least_worst_rank(network, largest_circulation(network, work), work).rank;
  for (const auto& [agent, job] : problem.settled()) {
    if (!problem.market.constraints.pins.has(agent, job)) {
      rank = std::max(rank, problem.market.rank_of_job(agent, job));
    }
  }
  return rank;
}

/// The stages find a matching, and its frame is taken.
bool choose_frame(Run& run, std::optional<Problem>& problem) {
  const MarketData& market = problem->market;
  const Aims& aims = run.options.aims;
  const RuleRow& row = row_of(run.options.rule);
  StagedRequest request{.aims = aims,
                        .profile = row.profile,
                        .seed = run.options.seed,
                        .budget = run.work.steps() + budget_of_stages(market, run.options.effort)};
  // A rule that holds a vote takes the frame of a largest matching of least total rank.
  if (row.claims(Claim::kLeastAgentMargin)) {
    request.aims.place = Placing::kAll;
    request.profile = Profile::kLeastTotal;
  }
  const std::uint64_t for_the_rule = std::exchange(run.budget, request.budget);
  StagedAnswer answer = solve_in_stages(market, request, run.work);
  run.result.status = answer.status;
  run.result.reason = std::move(answer.reason);
  // A flow has found no clash, so there are no prices for the market's network.
  if (run.result.reason) run.result.reason->checkable = false;
  if (!answer.matching) return false;

  run.budget = run.work.steps() + for_the_rule;
  run.result.best_found = answer.best_found;
  const Matching& framed = *answer.matching;
  if (const auto faults = matching_faults(market, framed); !faults.empty()) {
    throw InternalError(one_a_line(faults));
  }
  Id limit = problem->rank_limit;
  if (answer.rank_limit) {
    // If the search was cut short, flows may do better within its frame.
    limit = places_all(aims) ? least_rank_of(Problem(market, kNone, &framed), run.work) : *answer.rank_limit;
    run.result.rank_limit = limit;
  }
  problem.emplace(market, limit, &framed);
  return true;
}

}  // namespace

bool prepare_problem(Run& run, std::optional<Problem>& problem) {
  const MarketData& market = data_of(run.result.market);
  const Aims& aims = run.options.aims;
  const bool least = aims.worst_rank == kLeastWorstRank;
  problem.emplace(market, limits_rank(aims) && !least ? *aims.worst_rank : kNone);
  if (market.has_constraints()) run.result.reason = proved_clash(*problem, run.certificate);
  if (run.result.reason) {
    run.result.status = Status::kNone;
    return false;
  }
  if (market.lists.bounds.needs_a_frame()) return choose_frame(run, problem);
  if (least) {
    run.result.rank_limit = run.free_of_charge([&] { return least_rank_of(*problem, run.work); });
    problem.emplace(market, *run.result.rank_limit);
  }
  return true;
}

}  // namespace popmatch::detail
