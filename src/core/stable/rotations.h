// Rotations: the smallest steps from one stable matching to the next (Gusfield and Irving), here with
// quotas on both sides. One walk from the proposers' best stable matching to their worst meets every
// rotation, and so every stable edge, in time linear in the edges.
#pragma once

#include <algorithm>
#include <span>

#include "base/groups.h"
#include "stable/proposals.h"

namespace popmatch::detail {

/// In a rotation, a receiver takes one edge and lets its worst go.
struct Move {
  Id proposer;
  Edge gained;
  Id lost_place;

  [[nodiscard]] Edge lost() const { return {gained.receiver, lost_place}; }
};

/// Calls `visit(moves)` after each rotation. The proposals must have ended, with no edge forbidden.
template <class Graph, class Visit>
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
      last.lost_place = proposals.bar(receiver).place;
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
template <class Graph, class Visit>
void for_each_stable_edge(const Graph& graph, Work& work, Visit visit) {
  Proposals proposals(graph, work);
  proposals.run();
  for (Id receiver : below(graph.receiver_count())) proposals.for_each_held(receiver, visit);
  walk_rotations(proposals, [&](std::span<const Move> moves) {
    for (const Move& move : moves) visit(move.gained);
  });
}

/// The stable matchings are the sets of rotations that hold all that their members need.
struct RotationOrder {
  /// The proposers' best stable matching.
  Array<Edge> initial;
  Array<Id> start{0};
  Array<Move> moves;
  /// A rotation needs only rotations with lower numbers.
  Groups needs{{0}, {}};

  [[nodiscard]] Id count() const { return size_of(start) - 1; }
  [[nodiscard]] std::span<const Move> moves_of(Id rotation) const {
    return {moves.data() + start[rotation], start[rotation + 1] - start[rotation]};
  }
};

/// A rotation needs the one before it at each of its proposers and receivers, and each one that first
/// put out of reach an edge that its proposers pass over.
template <class Graph>
RotationOrder order_rotations(const Graph& graph, Work& work) {
  struct Tightening {
    Id bar;
    Id rotation;
  };
  Proposals proposals(graph, work);
  proposals.run();
  RotationOrder order;
  for (Id receiver : below(graph.receiver_count())) {
    proposals.for_each_held(receiver, [&](Edge edge) { order.initial.push_back(edge); });
  }
  std::vector<std::vector<Tightening>> history(graph.receiver_count());
  Array<Tightening> last_move(graph.proposer_count());  // Here `bar` is where its next move starts.
  for (Id proposer : below(last_move.size())) last_move[proposer] = {proposals.tried(proposer), kNone};
  Array<Id> needed_by;

  walk_rotations(proposals, [&](std::span<const Move> moves) {
    const Id rotation = order.count();
    const auto need = [&](Id earlier) {
      if (earlier < rotation && std::exchange(needed_by[earlier], rotation) != rotation) {
        order.needs.items.push_back(earlier);
      }
    };
    for (const Move& move : moves) {
      const auto list = graph.list(move.proposer);
      need(last_move[move.proposer].rotation);
      for (Id at : Range{last_move[move.proposer].bar, proposals.tried(move.proposer) - 1}) {
        const auto& bars = history[list[at].receiver];
        const auto first_past = std::partition_point(
            bars.begin(), bars.end(), [&](const Tightening& step) { return step.bar > list[at].place; });
        if (first_past != bars.end()) need(first_past->rotation);
      }
      last_move[move.proposer] = {proposals.tried(move.proposer), rotation};
      auto& bars = history[move.gained.receiver];
      if (bars.empty()) bars.push_back({move.lost_place, kNone});
      need(bars.back().rotation);
      bars.push_back({proposals.bar(move.gained.receiver).place, rotation});
      order.moves.push_back(move);
    }
    needed_by.push_back(kNone);
    order.start.push_back(size_of(order.moves));
    order.needs.start.push_back(size_of(order.needs.items));
  });
  return order;
}

}  // namespace popmatch::detail
