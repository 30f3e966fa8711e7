#include "rules/runners.h"

#include "audit/place_witness.h"
#include "audit/witness.h"
#include "base/message.h"
#include "closest/closest.h"
#include "closest/places_search.h"
#include "flow/by_ranks.h"
#include "market/market_data.h"
#include "market/sublists.h"
#include "popular/branching.h"
#include "popular/fully_popular.h"
#include "popular/trace.h"
#include "rulebook/table.h"
#include "stable/places.h"
#include "stable/pooled.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

Demands demands_of(const Run& run) {
  const Market& market = run.result.market;
  Demands demands;
  for (const auto* pairs : {&run.options.force, &run.options.forbid}) {
    const bool forces = pairs == &run.options.force;
    for (Pair pair : *pairs) {
      const bool is_pinned = run.problem().settled().has(id_of(pair.agent), id_of(pair.job));
      if (!market.rank(pair.agent, pair.job) && !is_pinned) {
        throw Error(concat(in_quotes(market.name(pair.agent)), " and ", in_quotes(market.name(pair.job)),
                           " are not a pair of this market: they do not both list each other"));
      }
      if (const PairId open = run.lists().agents.find(id_of(pair.agent), id_of(pair.job)); open != kNone) {
        (forces ? demands.forced : demands.forbidden).push_back(open);
      } else if (is_pinned != forces) {
        demands.is_hopeless = true;
      }
    }
  }
  return demands;
}

void deliver(Run& run, Witnessed found) {
  run.deliver(found.placement);
  if (run.lists().seats_vote) run.result.witness = std::move(found.witness);
}

void refuse_demands(Run& run) {
  const Id agents = run.lists().agents.count();
  run.result.status = Status::kNone;
  Reason& reason = run.result.reason.emplace();
  Bits named(agents + run.lists().jobs.count());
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
      run.lists(), [&]() -> const Part& { return run.ordered(); }, run.work, run.allowance);
}

Decision decide_agent_popular(Run& run) {
  const auto outcome = largest_agent_popular(run.ordered().lists, run.work);
  if (const auto* crowded = std::get_if<Crowded>(&outcome)) {
    return {Status::kNone, std::nullopt, crowded_reason(run.ordered(), *crowded)};
  }
  return {Status::kFound, Witnessed{run.in_market_order(std::get<Placement>(outcome)), {}}, std::nullopt};
}

/// The rank rules' answers, which the search of all matchings must not fall behind.
std::vector<Placement> answers_by_ranks(Run& run, bool place_all) {
  const Lists& lists = run.ordered().lists;
  const MarketNetwork market(lists);
  std::vector<Placement> answers;
  for (const RuleRow& row : all_rules()) {
    if (row.profile == Profile::kNone || run.work.interrupted()) continue;
    answers.push_back(as_placement(
        lists, best_by_ranks(market, row.profile, place_all || row.is(Trait::kPlacesAll), run.work)));
  }
  return answers;
}

/// `plan` says what is sought; the rest of it is filled in here.
Closest search(Run& run, ClosestRequest plan) {
  // Beyond this size the plain question is answered by the search alone, in a third of the time.
  constexpr Id kMostPairsForEveryStart = 200'000;
  plan.seed = run.options.seed;
  plan.effort = run.options.effort;
  plan.place_all = places_all(run.options.aims);
  const bool largest = plan.place_all || plan.size_first;
  const bool is_plain = !largest && !has_any(run.options.aims) && run.lists().bounds.empty();
  if (!run.lists().seats_vote && !plan.stable && plan.effort > 0 &&
      (!is_plain || run.lists().pair_count() <= kMostPairsForEveryStart)) {
    plan.starts = run.free_of_charge([&] { return answers_by_ranks(run, largest); });
  }
  plan.budget = run.allowance;
  Closest best = find_closest(run.ordered().lists, plan, run.work);
  best.placement = run.in_market_order(best.placement);
  return best;
}

void deliver_popular(Run& run, const Placement& placement) {
  run.deliver(placement);
  if (!run.lists().seats_vote || places_all(run.options.aims)) return;
  run.result.witness =
      find_witness(run.lists(), placement, run.work, run.options.aims.ties.value_or(Ties::kLottery)).witness;
}

/// For `stable` and `popular`, where agents take several places.
void run_with_places(Run& run, bool stable) {
  std::optional<Lists> drawn;
  if (run.lists().has_ties()) {
    drawn = best_tie_break(run.ordered().lists, stable,
                           {run.options.seed, run.allowance, 0, kPatiencePerEffort * run.options.effort},
                           run.work);
  }
  const Lists& order = drawn ? *drawn : run.lists();
  Promoted found =
      stable ? Promoted{stable_with_places(order, run.options.optimal == Optimal::kAgents, run.work), {}}
             : popular_with_places(order, run.work);
  const Pairs pairs =
      drawn ? run.ordered().in_whole(translate(order, found.pairs, run.ordered().lists), run.lists())
            : found.pairs;
  run.deliver(pairs);
  run.result.best_found = drawn && pairs.size() < largest_matching_size(run.lists(), run.work);
  if (stable) return;
  if (!drawn) run.result.largest = std::make_shared<const SizeProof>();
  Bits late(run.lists().pair_count());
  for (Id at : below(pairs.size())) {
    if (found.late[found.pairs[at]]) late.set(pairs[at]);
  }
  run.certificate.steps.push_back(witness_of_places(run.lists(), pairs, late, run.problem().rank_limit));
}

/// For a largest fully popular matching of strict lists.
void certify_size(Run& run, const Decision& decision) {
  if (decision.status != Status::kFound || !run.lists().seats_vote) return;
  const Placement& placement = decision.found->placement;
  const auto proof = decision.is_upper_half || placed_count(placement) == placement.size()
                         ? SizeProof{false}
                         : prove_largest(run.lists(), placement, run.work);
  if (proof) run.result.largest = std::make_shared<const SizeProof>(*proof);
}

/// The steps give the matching. The reason for "none" comes from the usual way, which must agree.
Decision decide_with_trace(Run& run) {
  Decision decision = decide_fully_popular(run);
  Trace trace = trace_algorithm_one(run.lists(), run.work);
  const auto size = [](const std::optional<Witnessed>& found) {
    return found ? placed_count(found->placement) : kNone;
  };
  if (size(trace.found) != size(decision.found)) {
    throw InternalError("Algorithm 1 and its short cut disagree");
  }
  decision.found = std::exchange(trace.found, std::nullopt);
  run.result.trace = std::make_shared<const Trace>(std::move(trace));
  return decision;
}

void deliver(Run& run, Decision decision) {
  run.result.status = decision.status;
  run.result.reason = std::move(decision.reason);
  if (decision.status == Status::kFound) deliver(run, std::move(decision.found).value());
}

}  // namespace

void run_stable(Run& run) {
  if (run.lists().has_places()) return run_with_places(run, true);
  if (run.lists().has_ties()) {
    const Closest best = search(run, {.size_first = true, .stable = true});
    run.result.best_found = !best.size_is_proved;
    return run.deliver(best.placement);
  }
  const bool for_agents = run.options.optimal == Optimal::kAgents;
  if (!run.lists().bounds.empty()) {
    return run.deliver(stable_with_pools(run.lists(), for_agents, {}, run.work));
  }
  const Demands demands = demands_of(run);
  const auto found =
      demands.is_hopeless ? std::nullopt : stable_matching(run.lists(), for_agents, demands, run.work);
  found ? run.deliver(*found) : refuse_demands(run);
}

void run_popular(Run& run) {
  if (run.lists().has_places()) return run_with_places(run, false);
  if (run.lists().has_ties()) {
    const Closest best = search(run, {.size_first = true, .proves_margin = false});
    run.result.best_found = !best.size_is_proved;
    return deliver_popular(run, best.placement);
  }
  if (places_all(run.options.aims)) {
    run.allowance = 0;
    return run.deliver(search(run, {.proves_margin = false}).placement);
  }
  const Demands demands = demands_of(run);
  if (demands.is_hopeless) return refuse_demands(run);
  if (demands.forced.empty()) {
    run.result.largest = std::make_shared<const SizeProof>();
    return deliver(run, largest_popular(run.lists(), run.work));
  }
  auto found = popular_with_pair(run.lists(), demands.forced.front(), run.work);
  found ? deliver(run, std::move(*found)) : refuse_demands(run);
}

void run_fully_popular(Run& run) {
  if (!run.lists().has_ties()) {
    Decision decision = run.options.trace ? decide_with_trace(run) : decide_fully_popular(run);
    certify_size(run, decision);
    return deliver(run, std::move(decision));
  }
  if (Decision agents = decide_agent_popular(run); !agents.found) return deliver(run, std::move(agents));
  const Closest best = search(run, {});
  if (best.margin > 0) {
    return deliver(run, best.bound > 0 ? Decision{Status::kNone, std::nullopt, Reason{}} : Decision{});
  }
  run.result.best_found = !best.size_is_proved;
  deliver_popular(run, best.placement);
}

void run_agent_popular(Run& run) {
  deliver(run, decide_agent_popular(run));
  run.result.witness.reset();
}

void run_closest(Run& run) {
  Result& result = run.result;
  const Lists& lists = run.lists();
  const bool size_first = run.options.prefer == Prefer::kSize;
  const bool ties_vote = lists.seats_vote && lists.has_ties();
  Decision exact;
  if (!places_all(run.options.aims) && lists.bounds.empty()) {
    exact = lists.seats_vote && !ties_vote ? decide_fully_popular(run) : decide_agent_popular(run);
    if (ties_vote && exact.found) exact = {};
  }
  const Id settled = run.problem().settled().size();
  if (!places_all(run.options.aims) && !ties_vote) {
    result.largest_size =
        settled + (lists.seats_vote ? placed_count(largest_popular(lists, run.work).placement)
                                    : largest_matching_size(lists, run.work));
  }
  if (exact.found && (!size_first || settled + placed_count(exact.found->placement) == result.largest_size)) {
    result.agent_margin = result.agent_margin_bound = 0;
    if (!size_first) certify_size(run, exact);
    return deliver(run, std::move(*exact.found));
  }
  const Closest best = search(run, {.size_first = size_first});
  deliver_popular(run, best.placement);
  result.reason = std::move(exact.reason);
  result.agent_margin = best.margin;
  result.agent_margin_bound = std::max(best.bound, exact.status == Status::kUndecided ? 0U : 1U);
  result.best_found |=
      (ties_vote || !lists.bounds.empty()) && !places_all(run.options.aims) && !best.size_is_proved;
}

void run_by_ranks(Run& run) {
  const Part& ordered = run.ordered();
  const MarketNetwork market(ordered.lists);
  const auto keep_prices = [&](const Objective& objective, const Circulation& circulation) {
    const NodePrices prices = circulation.prices(market.root());
    NodePrices moved(market.pool_node(0) + run.lists().bounds.pools.size());
    Id node = 0;
    for (const auto& [first, ids] : {std::pair(Id{0}, &ordered.agents),
                                     {market.job_node(0), &ordered.jobs},
                                     {market.pool_node(0), &ordered.pools}}) {
      for (Id id : *ids) moved[first + id] = prices[node++];
    }
    run.certificate.add(objective.name, run.problem().rank_limit, moved);
  };
  const Pairs best = best_by_ranks(market, row_of(run.options.rule).profile, places_all(run.options.aims),
                                   run.work, keep_prices);
  run.deliver(ordered.in_whole(best, run.lists()));
}

}  // namespace popmatch::detail
