#include "popular/trace.h"

#include "market/parts.h"
#include "popular/algorithm_one.h"
#include "popular/trace.h"

namespace popmatch::detail {
namespace {

/// Theorem 2. A job without a seat is not there.
ValidEdges valid_edges_of_the_paper(const Lists& lists, Trace& trace) {
  const Id agents = lists.agents.count();
  ValidEdges valid{Bits(lists.pair_count()), Bits(agents + lists.jobs.count()), {}};
  Bits is_a_first_choice(lists.jobs.count());
  const auto take_best = [&](Id agent, bool of_the_rest) {
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      if (lists.seats[job] == 0 || (of_the_rest && is_a_first_choice[job])) continue;
      valid.pairs.set(pair);
      return job;
    }
    valid.may_be_alone.set(agent);
    return kNone;
  };
  for (Id agent : below(agents)) {
    trace.first_choice.push_back(take_best(agent, false));
    if (trace.first_choice.back() != kNone) is_a_first_choice.set(trace.first_choice.back());
  }
  for (Id agent : below(agents)) trace.fallback.push_back(take_best(agent, true));
  for (Id job : below(lists.jobs.count())) {
    if (!is_a_first_choice[job]) valid.may_be_alone.set(agents + job);
  }
  return valid;
}

/// Keeps the legal edges, which are both valid and popular. A self-loop is popular if no stable pair touches
/// it.
void keep_legal(const Lists& lists, const PairSets& pairs, const DoubledGraph& graph, Allowed& allowed,
                Trace& trace) {
  Bits is_stable(graph.proposer_count());
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      const IdPair edge{agent, lists.job_of(pair)};
      if (allowed.pairs[pair]) trace.valid.pairs.push_back(edge);
      if (pairs.popular[pair]) {
        trace.popular.pairs.push_back(edge);
      } else {
        allowed.pairs.clear(pair);
      }
      if (allowed.pairs[pair]) trace.legal.pairs.push_back(edge);
      if (!pairs.stable[pair]) continue;
      is_stable.set(agent);
      is_stable.set(lists.agents.count() + edge.second);
    }
  }
  for (Id vertex : below(graph.proposer_count())) {
    if (allowed.may_be_alone[vertex]) trace.valid.loops.push_back(graph.party(vertex));
    if (is_stable[vertex]) {
      allowed.may_be_alone.clear(vertex);
    } else {
      trace.popular.loops.push_back(graph.party(vertex));
    }
    if (allowed.may_be_alone[vertex]) trace.legal.loops.push_back(graph.party(vertex));
  }
}

/// Both ends of every accepted edge, in order. The loop walks this list once, as the paper's does.
struct Touched : Unobserved {
  Array<Id> vertices;

  void on_accepted(Id proposer, Edge edge) {
    vertices.push_back(proposer);
    vertices.push_back(edge.receiver);
  }
};

}  // namespace

Trace trace_algorithm_one(const Lists& lists, Work& work) {
  Trace trace;
  Allowed allowed(valid_edges_of_the_paper(lists, trace), lists.agents.count());
  const DoubledGraph graph(lists, &allowed);
  const PairSets pairs = stable_and_popular_pairs(lists, work);
  keep_legal(lists, pairs, graph, allowed, trace);
  const Components components = find_components(lists, &pairs.popular);
  for (Id component : below(components.agents.count())) {
    std::vector<Party>& members = trace.components.emplace_back();
    for (Id agent : components.agents[component]) members.push_back({.is_job = false, .id = agent});
    for (Id job : components.jobs[component]) members.push_back({.is_job = true, .id = job});
  }

  Proposals proposals(graph, work);
  Touched touched{{}, all_ids(graph.proposer_count())};
  Array<Id> recorded(graph.proposer_count(), kNone);
  const auto propose = [&](Trace::Turn turn, std::size_t first_touched) {
    if (!proposals.run(touched)) turn.stuck = graph.party(proposals.stuck());
    for (std::size_t at = first_touched; at < touched.vertices.size() && !turn.stuck; ++at) {
      const Id vertex = touched.vertices[at];
      const Id position = proposals.held_position(vertex);
      if (std::exchange(recorded[vertex], position) == position) continue;
      const auto list = graph.list(vertex);
      const Round round = list.round(position);
      turn.taken.push_back({graph.party(vertex),
                            round == Round::kTwin ? kNone : graph.party(list[position].receiver).id, round});
    }
    return !trace.turns.emplace_back(std::move(turn)).stuck;
  };
  if (!propose({}, 0)) return trace;
  Bits marked(components.agents.count());
  for (std::size_t next = 0; next < touched.vertices.size(); ++next) {
    const Id vertex = touched.vertices[next];
    const Id agent = agent_forced_to_zero(proposals, vertex);
    if (agent == kNone || marked[components.of_agent[agent]]) continue;
    const Id component = components.of_agent[agent];
    marked.set(component);
    for (Id member : components.agents[component]) forbid_first_round(proposals, allowed, member);
    if (!propose({graph.party(vertex), component}, touched.vertices.size())) return trace;
  }
  trace.found = read_answer(lists, allowed, proposals);
  return trace;
}

}  // namespace popmatch::detail
