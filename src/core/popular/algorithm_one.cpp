#include "popular/algorithm_one.h"

#include <cassert>

#include "audit/witness.h"
#include "market/parts.h"

namespace popmatch::detail {
namespace {

/// The vertices that may have come to hold second-round edges on both sides since they were last seen.
struct Worklist : Unobserved {
  const DoubledGraph& graph;
  Array<Id> vertices;

  void on_accepted(Id proposer, Edge edge) {
    if (graph.round_of(edge) != Round::kSecond) return;
    vertices.push_back(proposer);
    vertices.push_back(edge.receiver);
  }
};

void withdraw_if_forbidden(DoubledProposals& proposals, Id proposer) {
  const Id position = proposals.held_position(proposer);
  if (position == kNone) return;
  const auto list = proposals.graph().list(proposer);
  if (list.forbids(position)) proposals.withdraw(list[position]);
}

/// A legal edge is valid and popular. Staying alone is popular only for those whom no stable matching pairs.
void forbid_unpopular(const Lists& lists, const PairSets& pairs, Allowed& allowed,
                      DoubledProposals& proposals) {
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (!pairs.popular[pair]) allowed.pairs.clear(pair);
      if (!pairs.stable[pair]) continue;
      allowed.may_be_alone.clear(agent);
      allowed.may_be_alone.clear(lists.agents.count() + lists.job_of(pair));
    }
  }
  for (Id vertex : below(proposals.graph().proposer_count())) withdraw_if_forbidden(proposals, vertex);
}

}  // namespace

Id agent_forced_to_zero(const DoubledProposals& proposals, Id vertex) {
  const DoubledGraph& graph = proposals.graph();
  const Id position = proposals.held_position(vertex);
  if (position == kNone || graph.round_of(proposals.bar(vertex)) != Round::kSecond) return kNone;
  const auto list = graph.list(vertex);
  if (list.round(position) != Round::kSecond) return kNone;
  return graph.is_agent(vertex) ? vertex : list[position].receiver;
}

void forbid_first_round(DoubledProposals& proposals, Allowed& allowed, Id agent) {
  allowed.second_round_only.set(agent);
  // The agent may hold such an edge as a proposer, and another as a receiver.
  withdraw_if_forbidden(proposals, agent);
  if (proposals.is_full(agent) && proposals.graph().round_of(proposals.bar(agent)) == Round::kFirst) {
    proposals.withdraw(proposals.bar(agent));
  }
}

Witnessed read_answer(const Lists& lists, const Allowed& allowed, const DoubledProposals& proposals) {
  Witnessed found{upper_half(lists, proposals), Witness(lists.agents.count())};
  for (Id agent : below(lists.agents.count())) {
    if (found.placement[agent] == kNone || allowed.second_round_only[agent]) continue;
    const bool in_first_round = proposals.held_position(agent) < lists.agents.entries(agent).size();
    found.witness[agent] = in_first_round ? 1 : -1;
  }
  assert(witness_holds(lists, found.placement, found.witness));
  return found;
}

AlgorithmOne finish_algorithm_one(const Lists& lists, Allowed& allowed, DoubledProposals& proposals,
                                  Work& work) {
  // Only legal edges may be used from here on. If the proposals fail with those, no answer exists.
  const PairSets pairs = stable_and_popular_pairs(lists, work);
  forbid_unpopular(lists, pairs, allowed, proposals);
  AlgorithmOne outcome;
  if (!proposals.run()) return outcome;

  // This is the paper's while loop. A component is marked once its witness values are known to be 0.
  const Components components = find_components(lists, &pairs.popular);
  work.add(2 * lists.bulk());
  Bits marked(components.agents.count());
  Worklist worklist{{}, proposals.graph(), all_ids(proposals.graph().proposer_count())};
  Array<Id> newly_marked;
  // All that qualify are marked together, so the answer does not depend on the order of the vertices.
  while (!worklist.vertices.empty()) {
    newly_marked.clear();
    for (Id vertex : worklist.vertices) {
      const Id agent = agent_forced_to_zero(proposals, vertex);
      if (agent == kNone || marked[components.of_agent[agent]]) continue;
      marked.set(components.of_agent[agent]);
      newly_marked.push_back(components.of_agent[agent]);
    }
    work.add(worklist.vertices.size());
    worklist.vertices.clear();
    outcome.marked_components += size_of(newly_marked);
    for (Id component : newly_marked) {
      for (Id agent : components.agents[component]) forbid_first_round(proposals, allowed, agent);
    }
    if (!proposals.run(worklist)) return outcome;
  }
  outcome.found = read_answer(lists, allowed, proposals);
  return outcome;
}

}  // namespace popmatch::detail
