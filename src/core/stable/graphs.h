// The plain and the two-round graph, as views for the proposal engine. Neither is ever built.
#pragma once

#include "market/lists.h"
#include "stable/proposal_graph.h"

namespace popmatch::detail {

/// The market itself. A place is an entry of the receiver's list.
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
      return graph.forbidden_ != nullptr &&
             (*graph.forbidden_)[graph.agents_propose_ ? entries.first + at : Id{(*this)[at].place}];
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
  [[nodiscard]] Id place_count() const { return lists_.pair_count(); }
  [[nodiscard]] Id proposer_quota(Id proposer) const { return agents_propose_ ? 1 : lists_.seats[proposer]; }
  [[nodiscard]] Id receiver_quota(Id receiver) const { return agents_propose_ ? lists_.seats[receiver] : 1; }
  [[nodiscard]] List list(Id proposer) const { return {*this, from_.entries(proposer)}; }

  [[nodiscard]] EdgePlace place_after_last(Id receiver) const { return to_.start[receiver + 1]; }
  [[nodiscard]] static EdgePlace place_before(Edge edge) { return edge.place - 1; }
  [[nodiscard]] Id proposer_of(Edge edge) const { return to_.other[edge.place]; }
  [[nodiscard]] PairId pair_of(Edge edge) const {
    return agents_propose_ ? to_.mirror[edge.place] : Id{edge.place};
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

/// Each pair has two copies. Agents propose, and prefer every copy of the first round; jobs prefer every
/// copy of the second. Its stable matchings are largest popular matchings (Kavitha 2014).
class TwoRoundGraph : public PlainGraph {
 public:
  struct List {
    PlainGraph::List once;
    Id first_round_offset;

    [[nodiscard]] Id size() const { return 2 * once.size(); }
    Edge operator[](Id at) const {
      if (at >= once.size()) return once[at - once.size()];
      return {once[at].receiver, once[at].place + first_round_offset};
    }
    [[nodiscard]] bool forbids(Id at) const { return once.forbids(at < once.size() ? at : at - once.size()); }
  };

  explicit TwoRoundGraph(const Lists& lists, const Bits* forbidden_pairs = nullptr)
      : PlainGraph(lists, true, forbidden_pairs), jobs_(lists.jobs), offset_(lists.pair_count()) {}

  [[nodiscard]] Id place_count() const { return 2 * offset_; }
  [[nodiscard]] List list(Id agent) const { return {PlainGraph::list(agent), offset_}; }
  [[nodiscard]] EdgePlace place_after_last(Id job) const { return jobs_.start[job + 1] + offset_; }
  [[nodiscard]] EdgePlace place_before(Edge edge) const {
    return (edge.place == jobs_.start[edge.receiver] + offset_ ? jobs_.start[edge.receiver + 1]
                                                               : Id{edge.place}) -
           1;
  }
  [[nodiscard]] Id proposer_of(Edge edge) const { return jobs_.other[slot_of(edge)]; }
  [[nodiscard]] PairId pair_of(Edge edge) const { return jobs_.mirror[slot_of(edge)]; }

 private:
  [[nodiscard]] SlotId slot_of(Edge edge) const {
    return edge.place >= offset_ ? edge.place - offset_ : Id{edge.place};
  }

  const Side& jobs_;
  Id offset_;
};

}  // namespace popmatch::detail
