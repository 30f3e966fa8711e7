#include "audit/validity.h"

#include <algorithm>

#include "audit/largest_matching.h"
#include "base/parallel.h"
#include "base/words.h"

#include "graph/strong_components.h"

namespace popmatch::detail {
namespace {

/// How a job fares when everybody takes only first choices, and as many as possible are placed.
enum class Demand : std::uint8_t { kSpare, kExact, kContested };

/// Calls `visit(pair)` for the agent's best pairs among those that `counts`.
template <class Counts, class Visit>
void for_each_best(const Lists& lists, Id agent, Counts counts, Visit visit) {
  Id best = kNone;
  for (PairId pair : lists.agents.entries(agent)) {
    if (lists.agents.vote(pair, best) < 0) return;
    if (!counts(lists.agents.other[pair])) continue;
    best = pair;
    visit(pair);
  }
}

template <class Visit>
void for_each_first_choice(const Lists& lists, Id agent, Visit visit) {
  for_each_best(
      lists, agent, [&](Id job) { return lists.seats[job] > 0; }, visit);
}

Array<Demand> demand_by_counting(const Lists& lists) {
  Array<Id> firsts(lists.jobs.count());
  for (Id agent : below(lists.agents.count())) {
    for_each_first_choice(lists, agent, [&](PairId pair) { ++firsts[lists.agents.other[pair]]; });
  }
  Array<Demand> demand(firsts.size(), Demand::kExact);
  for (Id job : below(firsts.size())) {
    if (firsts[job] != lists.seats[job]) {
      demand[job] = firsts[job] < lists.seats[job] ? Demand::kSpare : Demand::kContested;
    }
  }
  return demand;
}

Array<Demand> demand_by_matching(const Lists& lists) {
  BinGraph graph;
  graph.room = lists.seats;
  Bits is_first(lists.pair_count());
  for (Id agent : below(lists.agents.count())) {
    for_each_first_choice(lists, agent, [&](PairId pair) {
      graph.reach(lists.agents.other[pair]);
      is_first.set(pair);
    });
    graph.end_row();
  }
  const LargestMatching firsts(graph);
  Array<Demand> demand(lists.jobs.count(), Demand::kExact);
  Array<Id> spare;
  for (Id job : below(demand.size())) {
    if (firsts.is_bin_reached[job]) demand[job] = Demand::kContested;
    if (firsts.room_left[job] == 0) continue;
    demand[job] = Demand::kSpare;
    spare.push_back(job);
  }
  for (std::size_t next = 0; next < spare.size(); ++next) {
    for (SlotId slot : lists.jobs.entries(spare[next])) {
      if (!is_first[lists.pair_at(slot)]) continue;
      const Id left = firsts.bin_of[lists.agent_at(slot)];
      if (left == kNone || demand[left] == Demand::kSpare) continue;
      demand[left] = Demand::kSpare;
      spare.push_back(left);
    }
  }
  return demand;
}

/// The chosen agents' valid jobs.
template <class Agents>
BinGraph valid_graph(const Lists& lists, const Validity& valid, const Agents& agents) {
  BinGraph graph;
  graph.room = lists.seats;
  graph.start.reserve(agents.size() + 1);
  graph.reaches.reserve(2 * agents.size());
  for (Id agent : agents) {
    if (valid.may_be_unplaced[agent]) continue;
    for (PairId pair : lists.agents.entries(agent)) {
      if (valid.pair[pair]) graph.reach(lists.agents.other[pair]);
    }
    graph.end_row();
  }
  return graph;
}

}  // namespace

Validity::Validity(const Lists& lists)
    : pair(lists.pair_count()), may_be_unplaced(lists.agents.count()), has_spare_seat(lists.jobs.count()) {
  const Array<Demand> demand =
      lists.agents.has_ties() ? demand_by_matching(lists) : demand_by_counting(lists);
  for (Id job : below(demand.size())) {
    if (demand[job] == Demand::kSpare) has_spare_seat.set(job);
  }
  for (Id agent : below(lists.agents.count())) {
    Demand easiest = Demand::kContested;
    for_each_first_choice(lists, agent,
                          [&](Id first) { easiest = std::min(easiest, demand[lists.job_of(first)]); });
    for_each_first_choice(lists, agent, [&](Id first) {
      if (demand[lists.job_of(first)] == easiest) pair.set(first);
    });
    if (easiest != Demand::kContested) continue;
    may_be_unplaced.set(agent);
    for_each_best(
        lists, agent, [&](Id job) { return has_spare_seat[job]; },
        [&](PairId fallback) {
          pair.set(fallback);
          may_be_unplaced.clear(agent);
        });
  }
}

bool is_valid_throughout(const Lists& lists, const Placement& placement) {
  const Validity valid(lists);
  Array<Id> empty = lists.seats;
  for (Id agent : below(placement.size())) {
    const PairId pair = placement[agent];
    if (pair == kNone ? !valid.may_be_unplaced[agent] : !valid.pair[pair]) return false;
    if (pair != kNone) --empty[lists.job_of(pair)];
  }
  for (Id job : below(empty.size())) {
    if (empty[job] > 0 && !valid.has_spare_seat[job]) return false;
  }
  return true;
}

std::optional<std::string> crowded_fault(const Lists& lists, std::span<const Id> agents,
                                         std::span<const Id> jobs, Id shortfall) {
  const Validity valid(lists);
  Bits seen(lists.agents.count());
  for (Id agent : agents) {
    if (seen[agent]) return "it names an agent twice";
    if (valid.may_be_unplaced[agent]) return "one of its agents may stay unplaced";
    seen.set(agent);
  }
  const BinGraph crowd = valid_graph(lists, valid, agents);
  Bits wanted(lists.jobs.count());
  std::size_t wanted_count = 0;
  std::size_t seats = 0;
  for (Range job : crowd.reaches) {
    if (wanted[job.first]) continue;
    wanted.set(job.first);
    ++wanted_count;
    seats += lists.seats[job.first];
  }
  if (seats >= agents.size()) return "its agents' valid jobs have enough seats for them";
  for (Id job : jobs) {
    if (!wanted[job]) return "it names a job that is not valid for its agents";
    wanted.clear(job);
  }
  if (jobs.size() != wanted_count) return "it leaves out one of its agents' valid jobs";

  bool minimal = true;
  Id missing = 0;
  const auto check_minimal = [&] {
    const LargestMatching within(crowd);
    minimal = within.unmatched_rows == 1 && within.reached_rows == agents.size();
  };
  const auto count_missing = [&] {
    missing = LargestMatching(valid_graph(lists, valid, below(lists.agents.count()))).unmatched_rows;
  };
  run_both(agents.size(), check_minimal, count_missing);
  if (!minimal) return "it is not minimal";
  if (missing != shortfall) {
    return concat("the market's shortfall is ", number(missing), ", not ", number(shortfall));
  }
  return std::nullopt;
}

bool is_pareto_optimal(const Lists& lists, const Placement& placement) {
  // An improvement is a cycle of moves that harm nobody. One extra node closes the chains: an empty
  // seat leads to it, and it leads to every agent, who may leave a seat empty in turn.
  const Id agents = lists.agents.count();
  const Id vacancy = agents + lists.jobs.count();
  Array<Id> empty = lists.seats;
  for (PairId pair : placement) {
    if (pair != kNone) --empty[lists.job_of(pair)];
  }
  const Array<Id> component = strong_components(group(vacancy + 1, [&](auto emit) {
    for (Id agent : below(agents)) {
      emit(vacancy, agent);
      if (placement[agent] != kNone) emit(agents + lists.job_of(placement[agent]), agent);
      for (PairId pair : lists.agents.entries(agent)) {
        if (lists.agents.vote(pair, placement[agent]) >= 0) emit(agent, agents + lists.job_of(pair));
      }
    }
    for (Id job : below(empty.size())) {
      if (empty[job] > 0) emit(agents + job, vacancy);
    }
  }));
  for (Id agent : below(agents)) {
    for (PairId pair : lists.agents.entries(agent)) {
      const bool gains = lists.agents.vote(pair, placement[agent]) > 0;
      if (gains && component[agent] == component[agents + lists.job_of(pair)]) return false;
    }
  }
  return true;
}

}  // namespace popmatch::detail
