// Problem: describe all stable matchings at once. They are the sets of rotations that are closed under
// "needs", each applied to the proposers' best stable matching.
// Method: a rotation R needs an earlier one for one of three reasons:
//   1. it last moved one of R's proposers, to the point in its list where R goes on;
//   2. it last tightened the bar of one of R's receivers, to the edge that R lets go;
//   3. one of R's proposers passes over an edge, and it is the rotation that first put that edge beyond its
//      receiver's bar. Without it, that edge would block.
// Invariant: rotations are numbered as one walk meets them, so each needs only lower numbers.
// Cost: linear in the edges, but for a binary search for each edge that is passed over.
// Source: Gusfield and Irving, The Stable Marriage Problem, chapter 3.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/groups.h"
#include "stable/rotations.h"

namespace popmatch::detail {

using RotationId = Numbered<struct RotationTag>;

struct RotationOrder {
  /// The proposers' best stable matching.
  Array<Edge> initial;
  Array<Id> start{0};
  Array<Move> moves;
  Groups needs{{0}, {}};

  [[nodiscard]] Id count() const { return size_of(start) - 1; }
  [[nodiscard]] std::span<const Move> moves_of(RotationId rotation) const {
    return {moves.data() + start[rotation], start[rotation + 1] - start[rotation]};
  }
};

template <ProposalGraph Graph>
RotationOrder order_rotations(const Graph& graph, Work& work) {
  // In both, the rotation is `kNone` for how things stood at the start.
  struct Tightening {
    Priority bar;
    RotationId rotation;
  };
  struct LastMove {
    /// The position in the proposer's list at which its next move starts looking.
    Id resumes_at;
    RotationId rotation;
  };
  Proposals proposals(graph, work);
  proposals.run();
  RotationOrder order;
  for (Id receiver : below(graph.receiver_count())) {
    proposals.for_each_held(receiver, [&](Edge edge) { order.initial.push_back(edge); });
  }
  std::vector<std::vector<Tightening>> history(graph.receiver_count());
  Array<LastMove> last_move(graph.proposer_count());
  for (Id proposer : below(last_move.size())) last_move[proposer] = {proposals.tried(proposer), kNone};
  Array<RotationId> last_needed_by;
  walk_rotations(proposals, [&](std::span<const Move> moves) {
    const RotationId rotation = order.count();
    const auto need = [&](RotationId earlier) {
      if (earlier < rotation && std::exchange(last_needed_by[earlier], rotation) != rotation) {
        order.needs.items.push_back(earlier);
      }
    };
    for (const Move& move : moves) {
      const auto list = graph.list(move.proposer);
      need(last_move[move.proposer].rotation);  // Reason 1.
      for (Id at : Range{last_move[move.proposer].resumes_at, proposals.tried(move.proposer) - 1}) {
        const auto& bars = history[list[at].receiver];
        const auto first_past = std::partition_point(
            bars.begin(), bars.end(), [&](const Tightening& step) { return step.bar > list[at].priority; });
        if (first_past != bars.end()) need(first_past->rotation);  // Reason 3.
      }
      last_move[move.proposer] = {proposals.tried(move.proposer), rotation};
      auto& bars = history[move.gained.receiver];
      if (bars.empty()) bars.push_back({move.lost_place, kNone});
      need(bars.back().rotation);  // Reason 2.
      bars.push_back({proposals.bar(move.gained.receiver).priority, rotation});
      order.moves.push_back(move);
    }
    last_needed_by.push_back(kNone);
    order.start.push_back(size_of(order.moves));
    order.needs.start.push_back(size_of(order.needs.items));
  });
  return order;
}

}  // namespace popmatch::detail
