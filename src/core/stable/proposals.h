// Deferred acceptance (Gale and Shapley) with quotas on both sides and forbidden edges (Gusfield and
// Irving), over any view of stable/graphs.h.
//
// Invariant: no stable matching that avoids the forbidden edges holds an edge beyond its receiver's bar.
// Bars only tighten and proposers only move down, so all runs together take time linear in the edges,
// however often more edges are forbidden in between.
#pragma once

#include <algorithm>
#include <cassert>
#include <numeric>

#include "base/work.h"
#include "stable/graphs.h"

namespace popmatch::detail {

/// Hears what the engine does. An observer derives from this and hides what it cares about.
struct Unobserved {
  void on_accepted(Id /*proposer*/, Edge /*edge*/) {}
  /// A forbidden edge was offered, and is now the receiver's bar.
  void on_barred(Id /*proposer*/, Edge /*edge*/) {}
  /// An edge that is not forbidden was turned down or let go, because `bar` is better.
  void on_rejected(Id /*proposer*/, Edge /*bar*/) {}
  static constexpr bool kHearsRejections = false;
};

template <class Graph>
class Proposals {
 public:
  Proposals(const Graph& graph, Work& work)
      : graph_(graph), work_(work), proposers_(graph.proposer_count()), receivers_(graph.receiver_count()) {
    bool several_seats = false;
    for (Id receiver : below(graph.receiver_count())) {
      const Id quota = graph.receiver_quota(receiver);
      receivers_[receiver] = {quota == 0 ? 0 : graph.place_after_last(receiver), quota,
                              quota > 1 ? kSeveral : kNone};
      several_seats = several_seats || quota > 1;
    }
    if (several_seats) held_ = Bits(graph.place_count());
    for (Id proposer : below(graph.proposer_count())) {
      proposers_[proposer] = {0, graph.proposer_quota(proposer)};
    }
    for (Array<Id>* queue : {&turn_, &waiting_}) {
      queue->reserve(std::min(kNewcomersATurn, graph.proposer_count()));
    }
    work_.add(proposers_.size() + receivers_.size());
  }

  /// Lets everyone propose until they are full or out of edges. In a graph whose stable matchings match
  /// everyone, it stops at the first proposer who runs out, and returns false.
  template <class Observer>
  bool run(Observer& observer) {
    while (!waiting_.empty() || started_ < proposers_.size()) {
      turn_.swap(waiting_);
      waiting_.clear();
      const bool rest_may_start =
          started_ > graph_.head_start() || (started_ == graph_.head_start() && turn_.empty());
      const Id newcomers =
          std::min(kNewcomersATurn, (rest_may_start ? size_of(proposers_) : graph_.head_start()) - started_);
      turn_.resize(turn_.size() + newcomers);
      std::iota(turn_.end() - newcomers, turn_.end(), std::exchange(started_, started_ + newcomers));
      for (std::size_t at = 0; at < turn_.size(); ++at) {
        if (at + 3 * kAhead < turn_.size()) prefetch_for(&turn_[at]);
        if (propose(turn_[at], observer) || !Graph::kEveryoneIsMatched) continue;
        stuck_ = turn_[at];
        return false;
      }
    }
    return true;
  }

  bool run() {
    Unobserved nobody;
    return run(nobody);
  }

  /// Takes back an edge that was accepted and has since become forbidden.
  void withdraw(Edge edge) {
    Unobserved nobody;
    if (edge.place <= receivers_[edge.receiver].bar) bar_from(edge, nobody);
  }

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Id stuck() const { return stuck_; }
  [[nodiscard]] bool is_full(Id receiver) const { return receivers_[receiver].room == 0; }
  /// Only better edges are still accepted. A full receiver's bar is the worst edge that it holds.
  [[nodiscard]] Edge bar(Id receiver) const { return {receiver, receivers_[receiver].bar}; }
  /// How many edges of its list the proposer has been through.
  [[nodiscard]] Id tried(Id proposer) const { return proposers_[proposer].tried; }
  /// For a proposer with a quota of one: the position in its list of the edge that it holds, or `kNone`.
  [[nodiscard]] Id held_position(Id proposer) const {
    return proposers_[proposer].lacking > 0 ? kNone : proposers_[proposer].tried - 1;
  }

  template <class Visit>
  void for_each_held(Id receiver, Visit visit) const {
    Id left = graph_.receiver_quota(receiver) - receivers_[receiver].room;
    for (Edge edge = bar(receiver); left > 0; edge.place = graph_.place_before(edge)) {
      if (edge.place == receivers_[receiver].bar ? !is_full(receiver) : !held_[edge.place]) continue;
      visit(edge);
      if (--left == 0) return;
    }
  }

  // What a walk through the rotations needs, once the proposals have ended.

  /// Skips to the proposer's next edge that would be accepted. Its receiver is `kNone` if there is none.
  Edge next_acceptable(Id proposer) {
    const auto list = graph_.list(proposer);
    for (Id& at = proposers_[proposer].tried; at < list.size(); ++at) {
      work_.add(1);
      const Edge edge = list[at];
      if (edge.place < receivers_[edge.receiver].bar) return edge;
    }
    return {kNone, kNone};
  }

  [[nodiscard]] Id worst_holder(Id receiver) const {
    const Id holder = receivers_[receiver].holder;
    return holder == kSeveral ? graph_.proposer_of(bar(receiver)) : holder;
  }

  /// The full receiver of the proposer's next acceptable edge takes it in place of its worst.
  void exchange(Id proposer, Edge edge) {
    ++proposers_[proposer].tried;
    seat(proposer, edge);
  }

 private:
  static constexpr Id kSeveral = kNone - 1;
  static constexpr std::size_t kAhead = 8;
  /// Few enough that those who are turned away come back while their lists are still in the cache.
  static constexpr Id kNewcomersATurn = 256;

  struct Proposer {
    Id tried;
    Id lacking;
  };
  struct Receiver {
    Id bar;
    Id room;
    /// Whom a receiver with one seat holds. One with several keeps its edges in `held_`.
    Id holder;
  };

  /// Three proposers ahead, each a step further along the chain of loads that its turn will need.
  [[gnu::always_inline]] void prefetch_for(const Id* now) const {
    prefetch(&proposers_[now[3 * kAhead]]);
    graph_.prefetch_list(now[3 * kAhead]);
    graph_.prefetch_edges(now[2 * kAhead]);
    const auto list = graph_.list(now[kAhead]);
    const Id next = proposers_[now[kAhead]].tried;
    for (Id at : Range{next, std::min(next + 3, list.size())}) prefetch(&receivers_[list[at].receiver]);
  }

  template <class Observer>
  bool propose(Id proposer, Observer& observer) {
    Proposer& state = proposers_[proposer];
    const auto list = graph_.list(proposer);
    const Id before = state.tried;
    while (state.lacking > 0 && state.tried < list.size()) {
      const Id at = state.tried++;
      const Edge edge = list[at];
      if (edge.place >= receivers_[edge.receiver].bar) {
        if (Observer::kHearsRejections && !list.forbids(at)) {
          observer.on_rejected(proposer, bar(edge.receiver));
        }
      } else if (list.forbids(at)) {
        observer.on_barred(proposer, edge);
        bar_from(edge, observer);
      } else {
        --state.lacking;
        observer.on_accepted(proposer, edge);
        const Id displaced = is_full(edge.receiver) ? worst_holder(edge.receiver) : kNone;
        seat(proposer, edge);
        if (displaced != kNone) release(displaced, bar(edge.receiver), observer);
      }
    }
    work_.add(1 + state.tried - before);
    return state.lacking == 0;
  }

  /// Holds the edge, in place of the worst one if the receiver is full.
  void seat(Id proposer, Edge edge) {
    Receiver& receiver = receivers_[edge.receiver];
    assert(edge.place < receiver.bar);
    if (receiver.holder != kSeveral) {
      receiver = {edge.place, 0, proposer};
      return;
    }
    held_.set(edge.place);
    if (receiver.room == 0) {
      held_.clear(receiver.bar);
    } else if (--receiver.room > 0) {
      return;
    }
    do {
      receiver.bar = graph_.place_before(bar(edge.receiver));
      work_.add(1);
    } while (!held_[receiver.bar]);
  }

  /// Lets go of every held edge from this one on.
  template <class Observer>
  void bar_from(Edge edge, Observer& observer) {
    Receiver& receiver = receivers_[edge.receiver];
    if (receiver.holder != kSeveral) {
      if (receiver.room == 0) release(receiver.holder, edge, observer);
      receiver = {edge.place, 1, kNone};
      return;
    }
    for (bool holds = receiver.room == 0;; holds = held_[receiver.bar]) {
      if (holds) {
        held_.clear(receiver.bar);
        ++receiver.room;
        release(graph_.proposer_of(bar(edge.receiver)), edge, observer);
      }
      if (receiver.bar == edge.place) return;
      receiver.bar = graph_.place_before(bar(edge.receiver));
      work_.add(1);
    }
  }

  template <class Observer>
  void release(Id proposer, Edge bar, Observer& observer) {
    observer.on_rejected(proposer, bar);
    if (proposers_[proposer].lacking++ > 0) return;
    waiting_.push_back(proposer);
    graph_.prefetch_list(proposer);
  }

  const Graph& graph_;
  Work& work_;
  Array<Proposer> proposers_;
  Array<Receiver> receivers_;
  Bits held_;
  Array<Id> turn_;
  Array<Id> waiting_;
  Id started_ = 0;
  Id stuck_ = kNone;
};

}  // namespace popmatch::detail
