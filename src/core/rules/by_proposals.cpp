#include "rules/by_proposals.h"

#include "audit/place_witness.h"
#include "base/message.h"
#include "closest/closest.h"
#include "closest/places_search.h"
#include "market/sublists.h"
#include "popular/branching.h"
#include "popular/trace.h"
#include "stable/places.h"
#include "stable/pooled.h"
#include "stable/stable.h"

namespace popmatch::detail {

namespace {

/// The pairs that must and must not be held, as pairs of the problem.
Demands demands_of(const Run& run) {
  const Market& market = run.result.market;
  Demands demands;
  const auto add = [&](Pair pair, bool is_forced) {
    const bool is_pinned = run.problem().settled().has(id_of(pair.agent), id_of(pair.job));
    if (!market.rank(pair.agent, pair.job) && !is_pinned) {
      throw Error(concat(in_quotes(market.name(pair.agent)), " and ", in_quotes(market.name(pair.job)),
                         " are not a pair of this market: they do not both list each other"));
    }
    const PairId open = run.lists().agents.find(id_of(pair.agent), id_of(pair.job));
    if (open == kNone) {
      // The pair is settled or ruled out already.
      if (is_pinned != is_forced) demands.is_hopeless = true;
    } else if (is_forced) {
      demands.forced.push_back(open);
    } else {
      demands.forbidden.push_back(open);
    }
  };
  for (Pair pair : run.options.force) add(pair, true);
  for (Pair pair : run.options.forbid) add(pair, false);
  return demands;
}

/// Says that no matching meets the demands, and names each agent and job in them once.
void refuse_demands(Run& run) {
  run.result.status = Status::kNone;
  Reason& reason = run.result.reason.emplace();
  Bits is_agent_named(run.lists().agents.count());
  Bits is_job_named(run.lists().jobs.count());
  for (const auto* pairs : {&run.options.force, &run.options.forbid}) {
    for (const auto [agent, job] : *pairs) {
      if (!is_agent_named[id_of(agent)]) reason.agents.push_back(agent);
      if (!is_job_named[id_of(job)]) reason.jobs.push_back(job);
      is_agent_named.set(id_of(agent));
      is_job_named.set(id_of(job));
    }
  }
}

/// Where agents take several places: the problem's lists, with any ties broken as well as a search can.
class BrokenTies {
 public:
  BrokenTies(Run& run, bool for_stable) : run_(run) {
    if (!run.lists().has_ties()) return;
    drawn_ =
        best_tie_break(run.ordered().lists, for_stable,
                       {run.options.seed, run.budget, 0, kPatiencePerEffort * run.options.effort}, run.work);
  }

  [[nodiscard]] bool had_ties() const { return drawn_.has_value(); }
  [[nodiscard]] const Lists& lists() const { return drawn_ ? *drawn_ : run_.lists(); }

  /// Delivers pairs of `lists()`, and returns them in the same order as pairs of the problem.
  Pairs deliver(Pairs pairs) const {
    if (drawn_) {
      const Part& ordered = run_.ordered();
      pairs = ordered.in_whole(translate(*drawn_, pairs, ordered.lists), run_.lists());
      run_.result.best_found = pairs.size() < largest_matching_size(run_.lists(), run_.work);
    }
    run_.deliver(pairs);
    return pairs;
  }

 private:
  Run& run_;
  std::optional<Lists> drawn_;
};

/// The paper's steps give the matching. The reason for "none" comes from the usual way, which must agree.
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

bool agents_propose(const Run& run) { return run.options.optimal == Optimal::kAgents; }

}  // namespace

void deliver(Run& run, Witnessed found) {
  run.deliver(found.placement);
  if (run.lists().seats_vote) run.result.witness = std::move(found.witness);
}

void deliver(Run& run, Decision decision) {
  run.result.status = decision.status;
  run.result.reason = std::move(decision.reason);
  if (decision.status == Status::kFound) deliver(run, std::move(decision.found).value());
}

Decision decide_fully_popular(Run& run) {
  const auto in_lottery_order = [&]() -> const Part& { return run.ordered(); };
  return fully_popular(run.lists(), in_lottery_order, run.work, run.budget);
}

Decision decide_agent_popular(Run& run) {
  const auto outcome = largest_agent_popular(run.ordered().lists, run.work);
  Decision decision;
  if (const auto* crowded = std::get_if<Crowded>(&outcome)) {
    decision.status = Status::kNone;
    decision.reason = crowded_reason(run.ordered(), *crowded);
  } else {
    decision.status = Status::kFound;
    decision.found = Witnessed{.placement = run.in_market_order(std::get<Placement>(outcome)), .witness = {}};
  }
  return decision;
}

void certify_size(Run& run, const Decision& decision) {
  if (decision.status != Status::kFound || !run.lists().seats_vote) return;
  const Placement& placement = decision.found->placement;
  std::optional<SizeProof> proof = SizeProof{.is_by_witness = false};
  const bool needs_splits = !decision.is_upper_half && placed_count(placement) < placement.size();
  if (needs_splits) proof = prove_largest(run.lists(), placement, run.work);
  if (proof) run.result.largest = std::make_shared<const SizeProof>(*proof);
}

void propose_stable(Run& run) {
  const Demands demands = demands_of(run);
  if (demands.is_hopeless) return refuse_demands(run);
  const auto found = stable_matching(run.lists(), agents_propose(run), demands, run.work);
  if (!found) return refuse_demands(run);
  run.deliver(*found);
}

void propose_stable_with_pools(Run& run) {
  run.deliver(stable_with_pools(run.lists(), agents_propose(run), {}, run.work));
}

void propose_stable_with_places(Run& run) {
  const BrokenTies strict(run, true);
  strict.deliver(stable_with_places(strict.lists(), agents_propose(run), run.work));
}

void propose_largest_popular(Run& run) {
  const Demands demands = demands_of(run);
  if (demands.is_hopeless) return refuse_demands(run);
  if (demands.forced.empty()) {
    run.result.largest = std::make_shared<const SizeProof>();
    return deliver(run, largest_popular(run.lists(), run.work));
  }
  auto found = popular_with_pair(run.lists(), demands.forced.front(), run.work);
  if (!found) return refuse_demands(run);
  deliver(run, std::move(*found));
}

void propose_popular_with_places(Run& run) {
  const BrokenTies strict(run, false);
  const Promoted found = popular_with_places(strict.lists(), run.work);
  const Pairs pairs = strict.deliver(found.pairs);
  if (!strict.had_ties()) run.result.largest = std::make_shared<const SizeProof>();
  Bits late(run.lists().pair_count());
  for (Id at : below(pairs.size())) {
    if (found.late[found.pairs[at]]) late.set(pairs[at]);
  }
  run.certificate.steps.push_back(witness_of_places(run.lists(), pairs, late, run.problem().rank_limit));
}

void propose_fully_popular(Run& run) {
  Decision decision = run.options.trace ? decide_with_trace(run) : decide_fully_popular(run);
  certify_size(run, decision);
  deliver(run, std::move(decision));
}

void match_agent_popular(Run& run) {
  deliver(run, decide_agent_popular(run));
  run.result.witness.reset();
}

}  // namespace popmatch::detail
