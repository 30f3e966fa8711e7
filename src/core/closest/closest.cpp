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
SearchPlan plan_search(const ClosestPlan& plan, bool program_follows, Id bound, const Work& work) {
  const std::uint64_t left = work.left_before(plan.limit);
  return {plan.seed, work.steps() + (program_follows ? left / 3 : left), bound,
          40 * std::uint64_t{plan.effort}};
}

bool is_settled(const Standing& standing, Id largest_size) {
  return standing.bound == standing.best.margin &&
         (standing.size_is_proved || standing.best.size == largest_size);
}

/// Strict lists, with every matching a rival.
Standing closest_popular(const Lists& lists, const ClosestPlan& plan, Work& work) {
  const Id largest_size = placed_count(largest_popular(lists, work).placement);
  const auto is_candidate = [&](const Placement& placement) {
    return !plan.size_first || placed_count(placement) == largest_size;
  };
  Decision decision = decide_by_proposals(lists, work);
  bool decided = true;
  if (decision.status == Status::kUndecided) {
    Branching search = branch_for_fully_popular(lists, work, work.steps() + work.left_before(plan.limit) / 2);
    decision.found = std::move(search.best);
    decided = search.complete;
  }
  if (decision.found && is_candidate(decision.found->placement)) {
    return {{std::move(decision.found->placement), 0, 0, {}}, 0, decided || plan.size_first};
  }
  Standing standing{{}, decided ? 1U : 0U, plan.size_first};
  standing.best = search_rotations(
      lists, 2, plan_search(plan, program_is_affordable(lists, work, plan.limit), standing.bound, work),
      work);
  Placement stable = stable_matching(lists, true, {}, work).value();
  if (is_candidate(stable)) {
    Contender contender = assess(lists, std::move(stable), work);
    if (contender.beats(standing.best)) standing.best = std::move(contender);
  }
  if (is_settled(standing, largest_size) || work.interrupted() || !plan.minds_margin) return standing;
  const PopularFamily family(lists, work);
  standing.bound = std::max(standing.bound, assess(lists, family.best_conceivable(), work).margin);
  if (!is_settled(standing, largest_size) && program_is_affordable(lists, work, plan.limit)) {
    improve_by_program(lists, family.formulate(standing.best.placement, work),
                       {largest_size, plan.size_first, plan.limit}, standing, work);
  }
  return standing;
}

/// The jobs have a say, and there are ties, or only the largest matchings count.
Standing closest_by_proposals(const Lists& lists, const ClosestPlan& plan, Work& work) {
  const TieGoal goal{plan.stable      ? Candidates::kStable
                     : plan.place_all ? Candidates::kPopularAmongLargest
                                      : Candidates::kPopular,
                     plan.size_first, largest_matching_size(lists, work)};
  Standing standing{search_tie_breaks(lists, goal, {}, work)};
  if (plan.stable && !lists.has_ties()) return {standing.best, standing.best.margin, true};
  if (plan.minds_margin && standing.best.margin > 0 && !prices_without_regret(MarketNetwork(lists), work) &&
      !work.interrupted()) {
    standing.bound = 1;
  }
  const bool is_small = lists.pair_count() <= kMostPairsOfAWeakModel;
  const bool has_program = (is_small || plan.stable) && program_is_affordable(lists, work, plan.limit);
  standing.best = search_tie_breaks(lists, goal, plan_search(plan, has_program, standing.bound, work), work);
  standing.size_is_proved = standing.best.size == goal.largest_size;
  const bool minds_margin = plan.minds_margin && is_small;
  if (!has_program || (minds_margin ? is_settled(standing, goal.largest_size) : standing.size_is_proved)) {
    return standing;
  }
  Formulation formulation = formulate_matchings(lists, standing.best.placement);
  plan.stable ? require_stable(lists, formulation)
              : require_popular(lists, standing.best.placement, formulation);
  improve_by_program(lists, std::move(formulation),
                     {goal.largest_size, plan.size_first, plan.limit, minds_margin}, standing, work);
  return standing;
}

/// The seats have no vote.
Standing closest_of_all(const Lists& lists, const ClosestPlan& plan, Work& work) {
  Pricer pricer(lists, plan.size_first, work);
  const bool plain = lists.bounds.empty();
  if (plain) {
    auto exact = largest_agent_popular(lists, work);
    auto* placement = std::get_if<Placement>(&exact);
    if (placement != nullptr && (!plan.size_first || placed_count(*placement) == pricer.largest_size())) {
      return {{std::move(*placement), 0, 0, {}}, 0, true};
    }
  }
  const bool has_program = (plain || lists.pair_count() <= kMostPairsOfAWeakModel) &&
                           program_is_affordable(lists, work, plan.limit);
  Standing standing = search_all_matchings(pricer, plan.starts,
                                           plan_search(plan, has_program, plain ? 1 : 0, work), plan.limit);
  if (!has_program || is_settled(standing, pricer.largest_size())) return standing;
  improve_by_program(lists, formulate_matchings(lists, standing.best.placement),
                     {pricer.largest_size(), plan.size_first, plan.limit}, standing, work);
  standing.best = assess(lists, pricer.settle({standing.best.prices, {}, {}}), work);
  return standing;
}

bool leaves_no_choice(const Lists& lists) {
  for (Id agent : below(lists.agents.count())) {
    if (lists.agents.entries(agent).size() != (lists.bounds.must_be_placed(agent) ? 1 : 0)) return false;
  }
  return true;
}

Standing closest_in_part(Lists& lists, const ClosestPlan& plan, Work& work) {
  if (leaves_no_choice(lists)) {
    const Array<Id> all = all_ids(lists.pair_count());
    return {{as_placement(lists, {all.begin(), all.end()}), 0, lists.pair_count(), {}}, 0, true};
  }
  if (!lists.seats_vote && !plan.stable) return closest_of_all(lists, plan, work);
  lists.agents.forget_tiers_if_strict();
  lists.jobs.forget_tiers_if_strict();
  return lists.has_ties() || plan.place_all || plan.stable ? closest_by_proposals(lists, plan, work)
                                                           : closest_popular(lists, plan, work);
}

Closest closest_by_parts(const Lists& lists, const ClosestPlan& plan, Work& work) {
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
  ClosestPlan own = plan;
  for (Id component : order) {
    Part part = cutter.cut(components.agents[component], components.jobs[component]);
    const std::uint64_t left = work.left_before(plan.limit);
    own.limit = work.steps() + std::max(left / weight_left * weight[component], left / 100);
    for (Id at : below(plan.starts.size())) own.starts[at] = part.cut_out(plan.starts[at], lists);
    const Standing standing = closest_in_part(part.lists, own, work);
    part.copy_back(standing.best.placement, lists, closest.placement);
    closest.margin += standing.best.margin;
    closest.bound += standing.bound;
    closest.size_is_proved = closest.size_is_proved && standing.size_is_proved;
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
Closest find_closest(const Lists& lists, const ClosestPlan& plan, Work& work) {
  if (plan.stable || (!plan.place_all && lists.bounds.empty())) return closest_by_parts(lists, plan, work);
  const MarketNetwork market(lists);
  Circulation allowed =
      plan.place_all ? largest_circulation(market, work) : Circulation(market.build(), work);
  if (!plan.place_all) allowed.make_feasible();
  allowed.fix_forced_arcs();
  const Lists within = market.lists_within(allowed.network());
  ClosestPlan own = plan;
  for (Placement& start : own.starts) start = translate(lists, start, within);
  Closest closest = closest_by_parts(within, own, work);
  closest.placement = translate(within, closest.placement, lists);
  return closest;
}

}  // namespace popmatch::detail
