// Problem: meet every stable edge of a graph, with quotas on both sides.
// Method: a rotation is a smallest step from one stable matching to the next: a cycle of proposers, each of
// whom takes its next acceptable edge and pushes out the one after it. One walk from the proposers' best
// stable matching to their worst meets every rotation.
// Invariant: what the engine holds between two rotations is a stable matching.
// Cost: linear in the edges.
// Source: Gusfield and Irving, The Stable Marriage Problem, chapter 3.
#pragma once

#include <algorithm>
#include <span>

#include "stable/proposals.h"

namespace popmatch::detail {

/// In a rotation, a receiver takes one edge and lets its worst go.
struct Move {
  Id proposer;
  Edge gained;
  Priority lost_place;

  [[nodiscard]] Edge lost() const { return {gained.receiver, lost_place}; }
};

/// Calls `visit(moves)` after each rotation. The proposals must have ended, with no edge forbidden.
template <ProposalGraph Graph, class Visit>
void walk_rotations(Proposals<Graph>& proposals, Visit visit) {
  const Id count = proposals.graph().proposer_count();
  Bits on_path(count);
  Bits settled(count);
  Array<Move> path;
  for (Id root : below(count)) {
    while (!settled[root]) {
      if (path.empty()) {
        path.push_back({root, {}, kNone});
        on_path.set(root);
      }
      Move& last = path.back();
      last.gained = proposals.next_acceptable(last.proposer);
      const Id receiver = last.gained.receiver;
      const Id next =
          receiver != kNone && proposals.is_full(receiver) ? proposals.worst_holder(receiver) : kNone;
      if (next == kNone || settled[next]) {
        // Each proposer on the path waits for the one after it, and the last will never move.
        for (const Move& move : path) settled.set(move.proposer);
        path.clear();
        continue;
      }
      last.lost_place = proposals.bar(receiver).priority;
      if (!on_path[next]) {
        path.push_back({next, {}, kNone});
        on_path.set(next);
        continue;
      }
      std::size_t first = path.size();
      do {
        const Move& move = path[--first];
        proposals.exchange(move.proposer, move.gained);
        on_path.clear(move.proposer);
      } while (path[first].proposer != next);
      visit(std::span<const Move>(path).subspan(first));
      path.resize(first);
    }
  }
}

/// Calls `visit(edge)` for each edge that lies in some stable matching.
template <ProposalGraph Graph, class Visit>
void for_each_stable_edge(const Graph& graph, Work& work, Visit visit) {
  Proposals proposals(graph, work);
  proposals.run();
  for (Id receiver : below(graph.receiver_count())) proposals.for_each_held(receiver, visit);
  walk_rotations(proposals, [&](std::span<const Move> moves) {
    for (const Move& move : moves) visit(move.gained);
  });
}

}  // namespace popmatch::detail
