#include "audit/faults.h"
#include "base/work.h"
#include "market/problem.h"
#include "popmatch/error.h"
#include "popular/doubled_graph.h"
#include "rules/request.h"

namespace popmatch {
namespace detail {
namespace {

/// The dual solution for a mixture (Kavitha, Mestre and Nasre), with votes and values doubled: values
/// that add up to 0, and cover each pair's average votes and everybody's vote for staying alone.
bool mixture_is_popular(const Lists& lists, const Placement& upper, const Placement& lower,
                        const Array<int>& value) {
  const Id agents = lists.agents.count();
  Array<std::array<Id, 2>> slots(lists.jobs.count(), {kNone, kNone});
  std::int64_t total = 0;
  for (Id agent : below(agents)) {
    if (upper[agent] != kNone) slots[lists.job_of(upper[agent])][0] = lists.slot_of(upper[agent]);
    if (lower[agent] != kNone) slots[lists.job_of(lower[agent])][1] = lists.slot_of(lower[agent]);
  }
  const auto agent_votes = [&](Id agent, PairId pair) {
    return lists.agents.vote(pair, upper[agent]) + lists.agents.vote(pair, lower[agent]);
  };
  const auto job_votes = [&](Id job, SlotId slot) {
    return lists.jobs.vote(slot, slots[job][0]) + lists.jobs.vote(slot, slots[job][1]);
  };
  for (Id job : below(slots.size())) {
    total += value[agents + job];
    if (value[agents + job] < job_votes(job, kNone)) return false;
  }
  for (Id agent : below(agents)) {
    total += value[agent];
    if (value[agent] < agent_votes(agent, kNone)) return false;
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      const int votes = agent_votes(agent, pair) + job_votes(job, lists.slot_of(pair));
      if (lists.seats[job] > 0 && value[agent] + value[agents + job] < votes) return false;
    }
  }
  return total == 0;
}

}  // namespace
}  // namespace detail

HalfIntegralMatching popular_half_integral(const Market& market) {
  using namespace detail;
  require_two_sides(market, "a popular half-integral matching");
  const Lists& lists = data_of(market).lists;
  if (market.has_ties() || data_of(market).states_several_seats() || market.has_constraints()) {
    throw Error("a popular half-integral matching needs strict lists, one seat a job and no constraints");
  }
  Work work;
  const DoubledGraph graph(lists);
  Proposals proposals(graph, work);
  const bool ended_well = proposals.run();
  const Placement upper = upper_half(lists, proposals);
  const Placement lower = lower_half(lists, proposals);
  HalfIntegralMatching halves{to_matching(lists, upper), to_matching(lists, lower), market};

  // The sum of the paper's superscripts on a vertex's two copies.
  Array<int> value(graph.proposer_count());
  for (Id vertex : below(value.size())) {
    if (graph.proposer_quota(vertex) == 0) continue;
    value[vertex] = (graph.list(vertex).round(proposals.held_position(vertex)) == Round::kFirst ? 1 : -1) +
                    (graph.round_of(proposals.bar(vertex)) == Round::kFirst ? -1 : 1);
  }
  if (!ended_well || !locate_matching(lists, Access::jobs(halves.upper)) ||
      !locate_matching(lists, Access::jobs(halves.lower)) ||
      !mixture_is_popular(lists, upper, lower, value)) {
    throw InternalError("the half-integral matching is not popular");
  }
  return halves;
}

}  // namespace popmatch
