// What the proposal engine (stable/proposals.h) needs of a graph.
#pragma once

#include <concepts>

#include "base/array.h"

namespace popmatch::detail {

/// Where an edge stands in its receiver's order: lower is better. No two edges share a priority, unless the
/// receivers of both have a quota of one.
using Priority = Numbered<struct PriorityTag>;

struct Edge {
  Id receiver;
  Priority priority;
};

template <class Graph>
concept ProposalGraph = requires(const Graph graph, Id party, Id position, Edge edge) {
  { graph.proposer_count() } -> std::same_as<Id>;
  { graph.receiver_count() } -> std::same_as<Id>;
  { graph.proposer_quota(party) } -> std::same_as<Id>;
  { graph.receiver_quota(party) } -> std::same_as<Id>;
  // A proposer's edges, from best to worst, and those that no answer may hold.
  { graph.list(party).size() } -> std::same_as<Id>;
  { graph.list(party)[position] } -> std::same_as<Edge>;
  { graph.list(party).forbids(position) } -> std::same_as<bool>;
  // A receiver's order, walked from its worst edge to its best. Its priorities need not be consecutive.
  { graph.priority_count() } -> std::same_as<Id>;
  { graph.priority_after_last(party) } -> std::same_as<Priority>;
  { graph.priority_before(edge) } -> std::same_as<Priority>;
  { graph.proposer_of(edge) } -> std::same_as<Id>;
  // Whether a proposer who runs out of edges proves that there is no answer.
  { Graph::kEveryoneIsMatched } -> std::convertible_to<bool>;
  // For stable/proposer_queue.h. The proposers below the head start settle before the rest begin.
  { graph.head_start() } -> std::same_as<Id>;
  graph.prefetch_list(party);
  graph.prefetch_edges(party);
};

/// A graph in which accepting an edge may end a worse one between the same two parties. `kNone` is no such
/// edge.
template <class Graph>
concept ReplacesEdges = requires(const Graph graph, Edge edge) {
  { graph.replaced_by(edge) } -> std::same_as<Priority>;
};

}  // namespace popmatch::detail
