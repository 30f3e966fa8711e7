#include "rules/runners.h"

#include "audit/witness.h"
#include "base/message.h"
#include "closest/closest.h"
#include "market/market_data.h"
#include "popular/fully_popular.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

Array<Id> pair_ids(const Market& market, const Lists& lists, const std::vector<Pair>& pairs) {
  Array<Id> ids;
  for (Pair pair : pairs) {
    if (!market.rank(pair.agent, pair.job)) {
      throw Error(concat(in_quotes(market.name(pair.agent)), " and ", in_quotes(market.name(pair.job)),
                         " are not a pair of this market: they do not both list each other"));
    }
    ids.push_back(lists.agents.find(id_of(pair.agent), id_of(pair.job)));
  }
  return ids;
}

void deliver(Run& run, Witnessed found) {
  run.deliver(found.placement);
  if (run.lists.two_sided) run.result.witness = std::move(found.witness);
}

void refuse_demands(Run& run) {
  const Id agents = run.lists.agents.count();
  run.result.status = Status::kNone;
  Reason& reason = run.result.reason.emplace();
  Bits named(agents + run.lists.jobs.count());
  const auto is_new = [&](Id id) { return !named[id] && (named.set(id), true); };
  for (const auto* pairs : {&run.options.force, &run.options.forbid}) {
    for (Pair pair : *pairs) {
      if (is_new(id_of(pair.agent))) reason.agents.push_back(pair.agent);
      if (is_new(agents + id_of(pair.job))) reason.jobs.push_back(pair.job);
    }
  }
}

Decision decide_fully_popular(Run& run) {
  return fully_popular(
      run.lists, [&]() -> const Part& { return run.ordered(); }, run.work, run.allowance);
}

Decision decide_agent_popular(Run& run) {
  const auto outcome = largest_agent_popular(run.ordered().lists, run.work);
  if (const auto* crowded = std::get_if<Crowded>(&outcome)) {
    return {Status::kNone, std::nullopt, crowded_reason(run.ordered(), *crowded)};
  }
  return {Status::kFound, Witnessed{run.in_market_order(std::get<Placement>(outcome)), {}}, std::nullopt};
}

}  // namespace

void run_stable(Run& run) {
  const Market& market = run.result.market;
  const Demands demands{pair_ids(market, run.lists, run.options.force),
                        pair_ids(market, run.lists, run.options.forbid)};
  const auto found = stable_matching(run.lists, run.options.optimal == Optimal::kAgents, demands, run.work);
  found ? run.deliver(*found) : refuse_demands(run);
}

void run_popular(Run& run) {
  if (run.options.force.empty()) return deliver(run, largest_popular(run.lists, run.work));
  auto found = popular_with_pair(run.lists, pair_ids(run.result.market, run.lists, run.options.force).front(),
                                 run.work);
  found ? deliver(run, std::move(*found)) : refuse_demands(run);
}

void run_fully_popular(Run& run) {
  Decision decision = decide_fully_popular(run);
  run.result.status = decision.status;
  run.result.reason = std::move(decision.reason);
  if (decision.status == Status::kFound) deliver(run, std::move(decision.found).value());
}

void run_agent_popular(Run& run) {
  Decision decision = decide_agent_popular(run);
  run.result.status = decision.status;
  run.result.reason = std::move(decision.reason);
  if (decision.found) run.deliver(decision.found->placement);
}

void run_closest(Run& run) {
  Result& result = run.result;
  const bool largest_only = run.options.prefer == Prefer::kSize;
  Decision exact = run.lists.two_sided ? decide_fully_popular(run) : decide_agent_popular(run);
  result.largest_size = largest_candidate_size(run.lists, run.work);
  if (exact.found && (!largest_only || placed_count(exact.found->placement) == result.largest_size)) {
    result.agent_margin = result.agent_margin_bound = 0;
    return deliver(run, std::move(*exact.found));
  }
  const ClosestPlan plan{run.options.seed, run.options.effort, largest_only, run.allowance};
  const Closest best = find_closest(run.ordered().lists, plan, run.work);
  Witnessed found{run.in_market_order(best.placement), {}};
  if (run.lists.two_sided) found.witness = find_witness(run.lists, found.placement, run.work).witness;
  deliver(run, std::move(found));
  result.reason = std::move(exact.reason);
  result.agent_margin = best.margin;
  result.agent_margin_bound = std::max(best.bound, exact.status == Status::kUndecided ? 0U : 1U);
}

}  // namespace popmatch::detail
