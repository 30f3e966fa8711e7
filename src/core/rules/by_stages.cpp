#include "rules/by_stages.h"

#include <algorithm>

#include "audit/stages.h"
#include "rulebook/table.h"
#include "rules/clash.h"
#include "stages/fairness.h"
#include "stages/model.h"
#include "stages/solve.h"

namespace popmatch::detail {

namespace {

/// It may take half the work that the request itself may.
std::optional<FreerAnswer> answer_to_freer(Run& run, StagedRequest request) {
  const Market& market = run.result.market;
  request.budget = run.work.steps() + request.budget / 2;
  const StagedAnswer freer = solve_in_stages(data_of(market), request, run.work);
  if (!freer.matching || run.work.interrupted()) return std::nullopt;
  const Ranks ranks = ranks_of(market, *freer.matching);
  return FreerAnswer{.size = freer.matching->size(),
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
  const bool prices_evenness = advises && evens(request.aims);
  run.budget = request.budget;
  if (prices_quotas) run.budget += request.budget / 2;
  if (prices_evenness) run.budget += request.budget / 2;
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
  if (!result.matching) return;
  even_out(market, request.aims, request.seed, *result.matching);
  result.blocking_pairs = count_blocking_pairs(market, *result.matching);
  if (prices_quotas) {
    StagedRequest freer = request;
    freer.without_quotas = true;
    result.without_quotas = answer_to_freer(run, freer);
  }
  if (prices_evenness) {
    StagedRequest freer = request;
    freer.aims.even = Even::kNothing;
    freer.aims.place = Placing::kAll;
    result.without_evenness = answer_to_freer(run, freer);
  }
}

}  // namespace popmatch::detail
