#include "rules/by_stages.h"

#include <algorithm>

#include "audit/faults.h"
#include "rulebook/table.h"
#include "rules/clash.h"
#include "stages/model.h"
#include "stages/solve.h"

namespace popmatch::detail {

namespace {

void add_cost_of_quotas(Run& run, StagedRequest request) {
  Result& result = run.result;
  request.without_quotas = true;
  request.budget = run.budget;
  const StagedAnswer freer = solve_in_stages(data_of(result.market), request, run.work);
  if (!freer.matching || run.work.interrupted()) return;
  const Ranks ranks = ranks_of(result.market, *freer.matching);
  result.without_quotas = {.size = freer.matching->size(),
                           .worst_rank = ranks.worst,
                           .total_rank = ranks.total,
                           .best_found = freer.best_found};
}

}  // namespace

void solve_by_stages(Run& run, bool advises) {
  Result& result = run.result;
  const MarketData& market = data_of(result.market);
  result.reason = clash_of_pins(market);
  if (result.reason) {
    result.status = Status::kNone;
    return;
  }
  const auto& quotas = market.constraints.quotas;
  const bool prices_quotas = advises && std::any_of(quotas.begin(), quotas.end(), counts_several_agents);
  const StagedRequest request{.aims = run.options.aims,
                              .profile = row_of(run.options.rule).profile,
                              .seed = run.options.seed,
                              .budget = budget_of_stages(market, run.options.effort)};
  run.budget = request.budget + (prices_quotas ? request.budget / 2 : 0);
  StagedAnswer answer = solve_in_stages(market, request, run.work);
  result.status = answer.status;
  result.matching = std::move(answer.matching);
  result.reason = std::move(answer.reason);
  result.rank_limit = answer.rank_limit;
  result.stages = std::move(answer.stages);
  result.best_found = answer.best_found;
  if (!answer.prices.empty()) {
    result.prices =
        std::make_shared<const Certificate>(Certificate{.steps = {}, .stages = std::move(answer.prices)});
  }
  if (prices_quotas && result.matching) add_cost_of_quotas(run, request);
}

}  // namespace popmatch::detail
