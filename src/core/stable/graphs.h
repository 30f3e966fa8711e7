// The plain graph and the graph of several rounds, as views for the proposal engine. Neither is ever built.
#pragma once

#include "market/lists.h"
#include "stable/proposal_graph.h"

namespace popmatch::detail {

/// The market itself. A priority is an entry of the receiver's list.
class PlainGraph {
 public:
  static constexpr bool kEveryoneIsMatched = false;

  struct List {
    const PlainGraph& graph;
    Range entries;

    [[nodiscard]] Id size() const { return entries.size(); }
    Edge operator[](Id at) const {
      return {graph.from_.other[entries.first + at], graph.from_.mirror[entries.first + at]};
    }
    [[nodiscard]] bool forbids(Id at) const {
      if (graph.forbidden_ == nullptr) return false;
      const Id pair = graph.agents_propose_ ? entries.first + at : Id{(*this)[at].priority};
      return (*graph.forbidden_)[pair];
    }
  };

  PlainGraph(const Lists& lists, bool agents_propose, const Bits* forbidden_pairs = nullptr)
      : lists_(lists),
        from_(lists.side(agents_propose)),
        to_(lists.side(!agents_propose)),
        agents_propose_(agents_propose),
        forbidden_(forbidden_pairs) {}

  [[nodiscard]] Id proposer_count() const { return from_.count(); }
  [[nodiscard]] Id receiver_count() const { return to_.count(); }
  [[nodiscard]] static Id head_start() { return 0; }
  [[nodiscard]] Id priority_count() const { return lists_.pair_count(); }
  [[nodiscard]] Id proposer_quota(Id proposer) const {
    return agents_propose_ ? lists_.places_of(proposer) : lists_.seats[proposer];
  }
  [[nodiscard]] Id receiver_quota(Id receiver) const {
    return agents_propose_ ? lists_.seats[receiver] : lists_.places_of(receiver);
  }
  [[nodiscard]] List list(Id proposer) const { return {*this, from_.entries(proposer)}; }

  [[nodiscard]] Priority priority_after_last(Id receiver) const { return to_.start[receiver + 1]; }
  [[nodiscard]] static Priority priority_before(Edge edge) { return edge.priority - 1; }
  [[nodiscard]] Id proposer_of(Edge edge) const { return to_.other[edge.priority]; }
  [[nodiscard]] PairId pair_of(Edge edge) const {
    return agents_propose_ ? to_.mirror[edge.priority] : Id{edge.priority};
  }

  [[gnu::always_inline]] void prefetch_list(Id proposer) const { prefetch(&from_.start[proposer]); }
  [[gnu::always_inline]] void prefetch_edges(Id proposer) const {
    prefetch(from_.other.data() + from_.start[proposer]);
    prefetch(from_.mirror.data() + from_.start[proposer]);
  }

 private:
  const Lists& lists_;
  const Side& from_;
  const Side& to_;
  bool agents_propose_;
  const Bits* forbidden_;
};

/// Each pair has a copy in each round. Agents propose, and prefer every copy of an earlier round; jobs prefer
/// every copy of a later one. With two rounds its stable matchings are largest popular matchings. With more,
/// one that is a largest matching loses no vote to another largest matching (Kavitha 2014).
///
/// The last round's priorities are the slots, and each round before it comes one `pair_count` later.
class RoundsGraph : public PlainGraph {
 public:
  struct List {
    PlainGraph::List once;
    Id rounds;
    Id stride;

    [[nodiscard]] Id size() const { return rounds * once.size(); }
    /// The round of a position, counted from 0. The usual two rounds are spared a division.
    [[nodiscard]] Id round(Id at) const {
      if (at < once.size()) return 0;
      if (at < 2 * once.size()) return 1;
      return at / once.size();
    }
    [[nodiscard]] Id index(Id at) const { return at - round(at) * once.size(); }
    Edge operator[](Id at) const {
      const Edge edge = once[index(at)];
      return {edge.receiver, edge.priority + (rounds - 1 - round(at)) * stride};
    }
    [[nodiscard]] bool forbids(Id at) const { return once.forbids(index(at)); }
  };

  RoundsGraph(const Lists& lists, Id rounds, const Bits* forbidden_pairs = nullptr)
      : PlainGraph(lists, true, forbidden_pairs),
        jobs_(lists.jobs),
        rounds_(rounds),
        stride_(lists.pair_count()) {}

  [[nodiscard]] Id priority_count() const { return rounds_ * stride_; }
  [[nodiscard]] List list(Id agent) const { return {PlainGraph::list(agent), rounds_, stride_}; }
  [[nodiscard]] Priority priority_after_last(Id job) const {
    return jobs_.start[job + 1] + (rounds_ - 1) * stride_;
  }
  [[nodiscard]] Priority priority_before(Edge edge) const {
    const Range slots = jobs_.entries(edge.receiver);
    const bool starts_a_round =
        slot_of(edge) == slots.first && edge.priority != priority_after_last(edge.receiver);
    return edge.priority - 1 - (starts_a_round ? stride_ - slots.size() : 0);
  }
  [[nodiscard]] Id proposer_of(Edge edge) const { return jobs_.other[slot_of(edge)]; }
  [[nodiscard]] PairId pair_of(Edge edge) const { return jobs_.mirror[slot_of(edge)]; }

 private:
  [[nodiscard]] SlotId slot_of(Edge edge) const {
    // The usual two rounds are spared a division.
    if (edge.priority < stride_) return Id{edge.priority};
    if (edge.priority < 2 * stride_) return edge.priority - stride_;
    return edge.priority % stride_;
  }

  const Side& jobs_;
  Id rounds_;
  Id stride_;
};

/// Two rounds for agents with several places. An agent holds a pair once: its second round's copy replaces
/// its first (Brandl and Kavitha).
class RoundsOfPlaces : public RoundsGraph {
 public:
  explicit RoundsOfPlaces(const Lists& lists) : RoundsGraph(lists, 2), stride_(lists.pair_count()) {}

  [[nodiscard]] bool is_first_round(Edge edge) const { return edge.priority >= stride_; }
  [[nodiscard]] Priority replaced_by(Edge edge) const {
    return is_first_round(edge) ? kNone : edge.priority + stride_;
  }

 private:
  Id stride_;
};

}  // namespace popmatch::detail
