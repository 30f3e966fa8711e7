#include "closest/closest.h"

#include <algorithm>

#include "audit/holders.h"
#include "closest/pareto.h"
#include "closest/popular_family.h"
#include "closest/price_search.h"
#include "graph/matcher.h"
#include "popular/branching.h"
#include "popular/fully_popular.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

/// The search leaves the integer program its share of the work, if the program has a chance.
SearchPlan plan_search(const Lists& lists, const ClosestPlan& plan, Id bound, const Work& work) {
  const std::uint64_t left = work.left_before(plan.limit);
  const std::uint64_t share = program_is_affordable(lists, work, plan.limit) ? left / 3 : left;
  return {plan.seed, work.steps() + share, bound, 40 * std::uint64_t{plan.effort}};
}

bool is_settled(const Standing& standing, Id largest_size) {
  return standing.bound == standing.best.margin && standing.best.size == largest_size;
}

Standing closest_popular(const Lists& lists, const ClosestPlan& plan, Work& work) {
  const Id largest_size = largest_candidate_size(lists, work);
  const auto is_candidate = [&](const Placement& placement) {
    return !plan.largest_only || placed_count(placement) == largest_size;
  };
  Decision decision = decide_by_proposals(lists, work);
  bool decided = true;
  if (decision.status == Status::kUndecided) {
    Branching search = branch_for_fully_popular(lists, work, work.steps() + work.left_before(plan.limit) / 2);
    decision.found = std::move(search.best);
    decided = search.complete;
  }
  if (decision.found && is_candidate(decision.found->placement)) {
    return {{std::move(decision.found->placement), 0, 0, {}}, 0};
  }

  Standing standing{{}, decided ? 1U : 0U};
  standing.best = search_largest_popular(lists, plan_search(lists, plan, standing.bound, work), work);
  Placement stable = stable_matching(lists, true, {}, work).value();
  if (is_candidate(stable)) {
    Contender contender = assess(lists, std::move(stable), work);
    if (contender.beats(standing.best)) standing.best = std::move(contender);
  }
  if (is_settled(standing, largest_size) || work.interrupted()) return standing;

  const PopularFamily family(lists, work);
  standing.bound = std::max(standing.bound, assess(lists, family.best_conceivable(), work).margin);
  if (!is_settled(standing, largest_size) && program_is_affordable(lists, work, plan.limit)) {
    improve_by_program(lists, family.formulate(standing.best.placement, work),
                       {largest_size, plan.largest_only, plan.limit}, standing, work);
  }
  return standing;
}

/// Places as many agents as any matching does.
void enlarge(const Lists& lists, Placement& placement, Work& work) {
  BinGraph graph;
  graph.room = lists.seats;
  graph.start = lists.agents.start;
  for (Id job : lists.agents.other) graph.reach(job);
  Matcher matcher(graph, work);
  for (Id agent : below(placement.size())) {
    if (placement[agent] != kNone) matcher.put(agent, lists.job_of(placement[agent]));
  }
  matcher.maximise();
  for (Id agent : below(placement.size())) placement[agent] = lists.agents.find(agent, matcher.bins()[agent]);
}

/// Every matching: a variable for each pair, and one for each of an agent's running totals.
Formulation formulate_all_matchings(const Lists& lists, const Placement& start) {
  Formulation formulation;
  IntegerProgram& program = formulation.program;
  for (PairId pair : below(lists.pair_count())) {
    program.add_variable({0, 1, IntegerProgram::Kind::kInteger}, start[lists.agent_of(pair)] == pair ? 1 : 0);
  }
  for (Id agent : below(lists.agents.count())) {
    Expression so_far;
    for (PairId pair : lists.agents.entries(agent)) {
      so_far.add(pair, 1);
      const Id total =
          program.add_variable({0, 1, IntegerProgram::Kind::kContinuous}, so_far.value(program.start));
      program.require(so_far.add(total, -1), 0, 0);
      so_far = Expression().add(total, 1);
      formulation.holds_at_least.push_back(so_far);
    }
  }
  for (Id job : below(lists.jobs.count())) {
    Expression taken;
    for (SlotId slot : lists.jobs.entries(job)) taken.terms.push_back({lists.pair_at(slot), 1});
    program.require(std::move(taken), 0, lists.seats[job]);
  }
  formulation.matching_at = [&lists](const std::vector<double>& values) {
    std::vector<Id> jobs(lists.agents.count(), kNone);
    for (PairId pair : below(lists.pair_count())) {
      if (values[pair] > 0.5) jobs[lists.agent_of(pair)] = lists.job_of(pair);
    }
    return locate_matching(lists, jobs);
  };
  return formulation;
}

Standing closest_of_all(const Lists& lists, const ClosestPlan& plan, Work& work) {
  const Id largest_size = largest_candidate_size(lists, work);
  auto exact = largest_agent_popular(lists, work);
  auto* placement = std::get_if<Placement>(&exact);
  if (placement != nullptr && (!plan.largest_only || placed_count(*placement) == largest_size)) {
    return {{std::move(*placement), 0, 0, {}}, 0};
  }

  Standing standing = placement != nullptr
                          ? Standing{{std::move(*placement), 0, 0, {}}, 1}
                          : search_all_matchings(lists, plan_search(lists, plan, 1, work), plan.limit, work);
  const auto polish = [&] {
    make_pareto_optimal(lists, standing.best.placement, work);
    standing.best = assess(lists, std::move(standing.best.placement), work);
  };
  if (plan.largest_only && standing.best.size < largest_size) {
    enlarge(lists, standing.best.placement, work);
    polish();
  }
  if (is_settled(standing, largest_size) || !program_is_affordable(lists, work, plan.limit)) return standing;
  improve_by_program(lists, formulate_all_matchings(lists, standing.best.placement),
                     {largest_size, plan.largest_only, plan.limit}, standing, work);
  polish();
  return standing;
}

}  // namespace

Id largest_candidate_size(const Lists& lists, Work& work) {
  if (lists.two_sided) return placed_count(largest_popular(lists, work).placement);
  Placement placement(lists.agents.count(), kNone);
  enlarge(lists, placement, work);
  return placed_count(placement);
}

Closest find_closest(const Lists& lists, const ClosestPlan& plan, Work& work) {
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
  for (Id component : order) {
    const Part part = cutter.cut(components.agents[component], components.jobs[component]);
    const std::uint64_t left = work.left_before(plan.limit);
    const std::uint64_t share = std::max(left / weight_left * weight[component], left / 100);
    const ClosestPlan own{plan.seed, plan.effort, plan.largest_only, work.steps() + share};
    const Standing standing =
        lists.two_sided ? closest_popular(part.lists, own, work) : closest_of_all(part.lists, own, work);
    part.copy_back(standing.best.placement, lists, closest.placement);
    closest.margin += standing.best.margin;
    closest.bound += standing.bound;
    weight_left -= weight[component];
  }
  return closest;
}

}  // namespace popmatch::detail
