#include "closest/closest.h"

#include <algorithm>

#include "closest/auction.h"
#include "closest/matching_program.h"
#include "closest/popular_family.h"
#include "closest/price_search.h"
#include "closest/rotation_search.h"
#include "closest/tie_search.h"
#include "flow/objectives.h"
#include "market/sublists.h"
#include "popular/branching.h"
#include "popular/fully_popular.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

/// A model with a variable for each pair bounds the margin weakly, so it proves nothing on larger parts.
constexpr Id kMostPairsOfAWeakModel = 150;

/// The search leaves the integer program its share of the work, if the program has a chance.
SearchOptions plan_search(const ClosestRequest& request, bool program_follows, Id bound, const Work& work) {
  const std::uint64_t left = work.left_before(request.budget);
  return {request.seed, work.steps() + (program_follows ? left / 3 : left), bound,
          40 * std::uint64_t{request.effort}};
}

bool is_settled(const BestKnown& known, Id largest_size) {
  return known.bound == known.best.margin && (known.size_is_proved || known.best.size == largest_size);
}

/// Strict lists, with every matching a rival.
BestKnown closest_popular(const Lists& lists, const ClosestRequest& request, Work& work) {
  const Id largest_size = placed_count(largest_popular(lists, work).placement);
  const auto is_candidate = [&](const Placement& placement) {
    return !request.size_first || placed_count(placement) == largest_size;
  };
  Decision decision = decide_by_proposals(lists, work);
  bool decided = true;
  if (decision.status == Status::kUndecided) {
    Branching search =
        branch_for_fully_popular(lists, work, work.steps() + work.left_before(request.budget) / 2);
    decision.found = std::move(search.best);
    decided = search.complete;
  }
  if (decision.found && is_candidate(decision.found->placement)) {
    return {{std::move(decision.found->placement), 0, 0, {}}, 0, decided || request.size_first};
  }
  BestKnown known{{}, decided ? 1U : 0U, request.size_first};
  known.best = search_rotations(
      lists, 2, plan_search(request, program_is_affordable(lists, work, request.budget), known.bound, work),
      work);
  Placement stable = stable_matching(lists, true, {}, work).value();
  if (is_candidate(stable)) {
    AssessedMatching assessed = assess(lists, std::move(stable), work);
    if (assessed.beats(known.best)) known.best = std::move(assessed);
  }
  if (is_settled(known, largest_size) || work.interrupted() || !request.proves_margin) return known;
  const PopularFamily family(lists, work);
  known.bound = std::max(known.bound, assess(lists, family.best_conceivable(), work).margin);
  if (!is_settled(known, largest_size) && program_is_affordable(lists, work, request.budget)) {
    improve_by_program(lists, family.formulate(known.best.placement, work),
                       {largest_size, request.size_first, request.budget}, known, work);
  }
  return known;
}

/// The jobs have a say, and there are ties, or only the largest matchings count.
BestKnown closest_by_proposals(const Lists& lists, const ClosestRequest& request, Work& work) {
  const TieGoal goal{request.stable      ? Candidates::kStable
                     : request.place_all ? Candidates::kPopularAmongLargest
                                         : Candidates::kPopular,
                     request.size_first, largest_matching_size(lists, work)};
  BestKnown known{search_tie_breaks(lists, goal, {}, work)};
  if (request.stable && !lists.has_ties()) return {known.best, known.best.margin, true};
  if (request.proves_margin && known.best.margin > 0 && !prices_without_regret(MarketNetwork(lists), work) &&
      !work.interrupted()) {
    known.bound = 1;
  }
  const bool is_small = lists.pair_count() <= kMostPairsOfAWeakModel;
  const bool has_program = (is_small || request.stable) && program_is_affordable(lists, work, request.budget);
  known.best = search_tie_breaks(lists, goal, plan_search(request, has_program, known.bound, work), work);
  known.size_is_proved = known.best.size == goal.largest_size;
  const bool proves_margin = request.proves_margin && is_small;
  if (!has_program || (proves_margin ? is_settled(known, goal.largest_size) : known.size_is_proved)) {
    return known;
  }
  Formulation formulation = formulate_matchings(lists, known.best.placement);
  request.stable ? require_stable(lists, formulation)
                 : require_popular(lists, known.best.placement, formulation);
  improve_by_program(lists, std::move(formulation),
                     {goal.largest_size, request.size_first, request.budget, proves_margin}, known, work);
  return known;
}

/// The seats have no vote.
BestKnown closest_of_all(const Lists& lists, const ClosestRequest& request, Work& work) {
  Pricer pricer(lists, request.size_first, work);
  const bool plain = lists.bounds.empty();
  if (plain) {
    auto exact = largest_agent_popular(lists, work);
    auto* placement = std::get_if<Placement>(&exact);
    if (placement != nullptr && (!request.size_first || placed_count(*placement) == pricer.largest_size())) {
      return {{std::move(*placement), 0, 0, {}}, 0, true};
    }
  }
  const bool has_program = (plain || lists.pair_count() <= kMostPairsOfAWeakModel) &&
                           program_is_affordable(lists, work, request.budget);
  BestKnown known = search_all_matchings(
      pricer, request.starts, plan_search(request, has_program, plain ? 1 : 0, work), request.budget);
  if (!has_program || is_settled(known, pricer.largest_size())) return known;
  improve_by_program(lists, formulate_matchings(lists, known.best.placement),
                     {pricer.largest_size(), request.size_first, request.budget}, known, work);
  known.best = assess(lists, pricer.settle({known.best.prices, {}, {}}), work);
  return known;
}

bool leaves_no_choice(const Lists& lists) {
  for (Id agent : below(lists.agents.count())) {
    if (lists.agents.entries(agent).size() != (lists.bounds.must_be_placed(agent) ? 1 : 0)) return false;
  }
  return true;
}

BestKnown closest_in_part(Lists& lists, const ClosestRequest& request, Work& work) {
  if (leaves_no_choice(lists)) {
    const Array<Id> all = all_ids(lists.pair_count());
    return {{as_placement(lists, {all.begin(), all.end()}), 0, lists.pair_count(), {}}, 0, true};
  }
  if (!lists.seats_vote && !request.stable) return closest_of_all(lists, request, work);
  lists.agents.forget_tiers_if_strict();
  lists.jobs.forget_tiers_if_strict();
  return lists.has_ties() || request.place_all || request.stable ? closest_by_proposals(lists, request, work)
                                                                 : closest_popular(lists, request, work);
}

Closest closest_by_parts(const Lists& lists, const ClosestRequest& request, Work& work) {
  const Components components = find_components(lists);
  Array<std::uint64_t> weight(components.agents.count());
  std::uint64_t weight_left = 0;
  for (Id agent : below(lists.agents.count())) {
    weight[components.of_agent[agent]] += lists.agents.entries(agent).size() + 1;
    weight_left += lists.agents.entries(agent).size() + 1;
  }
  // Small parts go first, and pass on the work that they do not need.
  Array<Id> order = all_ids(size_of(weight));
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return weight[a] < weight[b]; });

  Closest closest{Placement(lists.agents.count(), kNone)};
  PartCutter cutter(lists);
  ClosestRequest own = request;
  for (Id component : order) {
    Part part = cutter.cut(components.agents[component], components.jobs[component]);
    const std::uint64_t left = work.left_before(request.budget);
    own.budget = work.steps() + std::max(left / weight_left * weight[component], left / 100);
    for (Id at : below(request.starts.size())) own.starts[at] = part.cut_out(request.starts[at], lists);
    const BestKnown known = closest_in_part(part.lists, own, work);
    part.copy_back(known.best.placement, lists, closest.placement);
    closest.margin += known.best.margin;
    closest.bound += known.bound;
    closest.size_is_proved = closest.size_is_proved && known.size_is_proved;
    weight_left -= weight[component];
  }
  return closest;
}

}  // namespace

Id largest_matching_size(const Lists& lists, Work& work) {
  const MarketNetwork market(lists);
  return size_of(market.pairs_of(largest_circulation(market, work).flow()));
}

// What no candidate can hold is left out first. That often parts the market, and no rival holds it either.
Closest find_closest(const Lists& lists, const ClosestRequest& request, Work& work) {
  if (request.stable || (!request.place_all && lists.bounds.empty()))
    return closest_by_parts(lists, request, work);
  const MarketNetwork market(lists);
  Circulation allowed =
      request.place_all ? largest_circulation(market, work) : Circulation(market.build(), work);
  if (!request.place_all) allowed.make_feasible();
  allowed.fix_forced_arcs();
  const Lists within = market.lists_within(allowed.network());
  ClosestRequest own = request;
  for (Placement& start : own.starts) start = translate(lists, start, within);
  Closest closest = closest_by_parts(within, own, work);
  closest.placement = translate(within, closest.placement, lists);
  return closest;
}

}  // namespace popmatch::detail
