#include "rules/by_search.h"

#include "audit/witness.h"
#include "closest/closest.h"
#include "flow/by_ranks.h"
#include "rulebook/table.h"
#include "rules/by_proposals.h"

namespace popmatch::detail {

namespace {

/// With more pairs than this, judging each start takes more of the budget than the starts are worth.
constexpr Id kMostPairsForEveryStart = 200'000;

/// The rank rules' answers, from which the search of all matchings starts. A large market gets just the
/// first.
std::vector<Placement> answers_by_ranks(Run& run, bool place_all) {
  const Lists& lists = run.ordered().lists;
  const MarketNetwork network(lists);
  std::vector<Placement> answers;
  for (Rule rule : {Rule::kRankMaximal, Rule::kGenerous, Rule::kLeastRank}) {
    if (run.work.interrupted()) break;
    const RuleRow& row = row_of(rule);
    const Pairs best = best_by_ranks(network, row.profile, place_all || row.is(Trait::kPlacesAll), run.work);
    answers.push_back(as_placement(lists, best));
    if (lists.pair_count() > kMostPairsForEveryStart) break;
  }
  return answers;
}

bool starts_from_rank_rules(const Run& run, const ClosestRequest& request) {
  const Lists& lists = run.lists();
  if (lists.seats_vote || request.stable || request.effort == 0) return false;
  // A large market with no aims and no bounds is answered as well by the search alone, in a third of the
  // time.
  const bool is_plain = !request.size_first && !has_any(run.options.aims) && lists.bounds.empty();
  return !is_plain || lists.pair_count() <= kMostPairsForEveryStart;
}

/// `request` says what is sought; the rest of it is filled in here.
Closest search(Run& run, ClosestRequest request) {
  request.seed = run.options.seed;
  request.effort = run.options.effort;
  request.place_all = places_all(run.options.aims);
  if (starts_from_rank_rules(run, request)) {
    const bool only_largest = request.place_all || request.size_first;
    request.starts = run.free_of_charge([&] { return answers_by_ranks(run, only_largest); });
  }
  request.budget = run.budget;
  Closest best = find_closest(run.ordered().lists, request, run.work);
  best.placement = run.in_market_order(best.placement);
  return best;
}

void deliver_popular(Run& run, const Placement& placement) {
  run.deliver(placement);
  if (!run.lists().seats_vote || places_all(run.options.aims)) return;
  const Ties ties = run.options.aims.ties.value_or(Ties::kLottery);
  run.result.witness = find_witness(run.lists(), placement, run.work, ties).witness;
}

bool seats_vote_on_ties(const Lists& lists) { return lists.seats_vote && lists.has_ties(); }

/// Whether a margin of 0 can be had, wherever an exact algorithm can say.
Decision decide_margin_of_zero(Run& run) {
  const Lists& lists = run.lists();
  if (places_all(run.options.aims) || !lists.bounds.empty()) return {};
  if (!lists.seats_vote) return decide_agent_popular(run);
  if (!lists.has_ties()) return decide_fully_popular(run);
  // The agents' vote alone can only rule it out.
  Decision by_agents = decide_agent_popular(run);
  return by_agents.found ? Decision() : std::move(by_agents);
}

/// How many the largest candidate places, pins included, where that is known and may differ from the answer's
/// size.
std::optional<Id> size_of_largest_candidate(Run& run) {
  const Lists& lists = run.lists();
  if (places_all(run.options.aims) || seats_vote_on_ties(lists)) return std::nullopt;
  const Id settled = run.problem().settled().size();
  if (lists.seats_vote) return settled + placed_count(largest_popular(lists, run.work).placement);
  return settled + largest_matching_size(lists, run.work);
}

}  // namespace

void search_largest_stable(Run& run) {
  const Closest best = search(run, {.size_first = true, .stable = true});
  run.result.best_found = !best.size_is_proved;
  run.deliver(best.placement);
}

void search_largest_popular(Run& run) {
  const Closest best = search(run, {.size_first = true, .proves_margin = false});
  run.result.best_found = !best.size_is_proved;
  deliver_popular(run, best.placement);
}

void propose_popular_among_largest(Run& run) {
  run.budget = 0;
  run.deliver(search(run, {.proves_margin = false}).placement);
}

void search_fully_popular(Run& run) {
  Decision by_agents = decide_agent_popular(run);
  if (!by_agents.found) return deliver(run, std::move(by_agents));
  const Closest best = search(run, {});
  if (best.margin == 0) {
    run.result.best_found = !best.size_is_proved;
    deliver_popular(run, best.placement);
  } else if (best.bound > 0) {
    run.result.status = Status::kNone;
    run.result.reason = Reason{.kind = ReasonKind::kSearch};
  } else {
    run.result.status = Status::kUndecided;
  }
}

void search_closest(Run& run) {
  Result& result = run.result;
  const bool size_first = run.options.prefer == Prefer::kSize;
  Decision exact = decide_margin_of_zero(run);
  result.largest_size = size_of_largest_candidate(run);
  if (exact.found) {
    const Id size = run.problem().settled().size() + placed_count(exact.found->placement);
    if (!size_first || size == result.largest_size) {
      result.agent_margin = 0;
      result.agent_margin_bound = 0;
      if (!size_first) certify_size(run, exact);
      return deliver(run, std::move(*exact.found));
    }
  }
  const Closest best = search(run, {.size_first = size_first});
  deliver_popular(run, best.placement);
  result.reason = std::move(exact.reason);
  result.agent_margin = best.margin;
  const Id known_bound = exact.status == Status::kUndecided ? 0 : 1;
  result.agent_margin_bound = std::max(best.bound, known_bound);
  const bool size_was_searched = seats_vote_on_ties(run.lists()) || !run.lists().bounds.empty();
  if (size_was_searched && !places_all(run.options.aims) && !best.size_is_proved) result.best_found = true;
}

}  // namespace popmatch::detail
