// Problem: the proposers' best stable matching that avoids some forbidden edges, with quotas on both sides.
// Method: deferred acceptance. A proposer who lacks partners offers its next edge, and the receiver holds its
// best offers. Each receiver has a bar, and accepts only edges that are better than it. A full receiver's bar
// is the worst edge that it holds. A forbidden offer becomes the bar too: it would block any matching that
// gave the receiver something worse.
// Invariant: no stable matching that avoids the forbidden edges holds an edge beyond its receiver's bar.
// Cost: bars only tighten and proposers only move down, so all runs together are linear in the edges,
// however often more edges are forbidden in between.
// Source: Gale and Shapley; forbidden edges after Gusfield and Irving.
#pragma once

#include <algorithm>
#include <cassert>

#include "base/work.h"
#include "stable/graphs.h"
#include "stable/proposer_queue.h"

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

template <ProposalGraph Graph>
class Proposals {
 public:
  Proposals(const Graph& graph, Work& work)
      : graph_(graph),
        work_(work),
        proposers_(graph.proposer_count()),
        receivers_(graph.receiver_count()),
        queue_(graph) {
    bool several_seats = false;
    for (Id receiver : below(graph.receiver_count())) {
      const Id quota = graph.receiver_quota(receiver);
      receivers_[receiver] = {.bar = quota == 0 ? Priority{0} : graph.priority_after_last(receiver),
                              .room = quota,
                              .holder = quota > 1 ? kSeveral : kNone};
      several_seats = several_seats || quota > 1;
    }
    if (several_seats) held_ = Bits(graph.priority_count());
    for (Id proposer : below(graph.proposer_count())) {
      proposers_[proposer] = {.tried = 0, .lacking = graph.proposer_quota(proposer)};
    }
    work_.add(proposers_.size() + receivers_.size());
  }

  /// Lets everyone propose until they are full or out of edges. In a graph whose stable matchings match
  /// everyone, it stops at the first proposer who runs out, and returns false.
  template <class Observer>
  bool run(Observer& observer) {
    const bool ended_well = queue_.serve(proposers_, receivers_, [&](Id proposer) {
      if (propose(proposer, observer) || !Graph::kEveryoneIsMatched) return true;
      stuck_ = proposer;
      return false;
    });
    assert(books_balance());
    return ended_well;
  }

  bool run() {
    Unobserved nobody;
    return run(nobody);
  }

  /// Takes back an edge that was accepted and has since become forbidden.
  void withdraw(Edge edge) {
    Unobserved nobody;
    if (edge.priority <= receivers_[edge.receiver].bar) bar_from(edge, nobody);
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

  /// Visits the edges that the receiver holds, from its worst to its best.
  template <class Visit>
  void for_each_held(Id receiver, Visit visit) const {
    Id left = graph_.receiver_quota(receiver) - receivers_[receiver].room;
    for (Edge edge = bar(receiver); left > 0; edge.priority = graph_.priority_before(edge)) {
      const bool is_bar = edge.priority == receivers_[receiver].bar;
      const bool is_held = is_bar ? is_full(receiver) : held_[edge.priority];
      if (!is_held) continue;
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
      if (edge.priority < receivers_[edge.receiver].bar) return edge;
    }
    return {.receiver = kNone, .priority = kNone};
  }

  [[nodiscard]] Id worst_holder(Id receiver) const {
    assert(is_full(receiver));
    return receivers_[receiver].has_several_seats() ? graph_.proposer_of(bar(receiver))
                                                    : receivers_[receiver].holder;
  }

  /// The full receiver of the proposer's next acceptable edge takes it in place of its worst.
  void exchange(Id proposer, Edge edge) {
    ++proposers_[proposer].tried;
    seat(proposer, edge);
  }

 private:
  static constexpr Id kSeveral = kNone - 1;

  struct Proposer {
    /// How many edges of its list it has offered.
    Id tried;
    /// Its quota, less the edges that it holds.
    Id lacking;
  };
  struct Receiver {
    /// It accepts only edges whose priority is below this.
    Priority bar;
    /// Its quota, less the edges that it holds.
    Id room;
    /// Whom it holds: a proposer, `kNone`, or `kSeveral` if it has several seats. Then see `held_`.
    Id holder;

    [[nodiscard]] bool has_several_seats() const { return holder == kSeveral; }
  };

  /// Proposers and receivers count the same edges as held, and a full receiver holds its bar.
  [[nodiscard]] bool books_balance() const {
    std::int64_t balance = 0;
    for (Id proposer : below(proposers_.size())) {
      balance += graph_.proposer_quota(proposer) - proposers_[proposer].lacking;
    }
    for (Id id : below(receivers_.size())) {
      const Receiver& receiver = receivers_[id];
      balance -= graph_.receiver_quota(id) - receiver.room;
      if (!is_full(id) || graph_.receiver_quota(id) == 0) continue;
      const bool holds_bar =
          receiver.has_several_seats() ? held_[receiver.bar] : receiver.holder == graph_.proposer_of(bar(id));
      if (!holds_bar) return false;
    }
    return balance == 0;
  }

  /// One proposer's turn. Returns whether it ends with its quota full.
  template <class Observer>
  bool propose(Id proposer, Observer& observer) {
    Proposer& state = proposers_[proposer];
    const auto list = graph_.list(proposer);
    const Id before = state.tried;
    while (state.lacking > 0 && state.tried < list.size()) {
      const Id at = state.tried++;
      const Edge edge = list[at];
      if (edge.priority >= receivers_[edge.receiver].bar) {
        if (Observer::kHearsRejections && !list.forbids(at)) {
          observer.on_rejected(proposer, bar(edge.receiver));
        }
      } else if (list.forbids(at)) {
        observer.on_barred(proposer, edge);
        bar_from(edge, observer);
      } else if (!replaces_own(edge)) {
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
    assert(edge.priority < receiver.bar);
    if (!receiver.has_several_seats()) {
      receiver = {.bar = edge.priority, .room = 0, .holder = proposer};
      return;
    }
    held_.set(edge.priority);
    if (receiver.room == 0) {
      held_.clear(receiver.bar);
    } else {
      --receiver.room;
    }
    if (receiver.room == 0) tighten(edge.receiver);
  }

  /// Moves a full receiver's bar up to the worst edge that it holds.
  void tighten(Id id) {
    Receiver& receiver = receivers_[id];
    do {
      receiver.bar = graph_.priority_before(bar(id));
      work_.add(1);
    } while (!held_[receiver.bar]);
  }

  /// If the proposer holds the edge that this one replaces, it now holds this one instead.
  bool replaces_own([[maybe_unused]] Edge edge) {
    if constexpr (ReplacesEdges<Graph>) {
      Receiver& receiver = receivers_[edge.receiver];
      const Priority old = graph_.replaced_by(edge);
      const bool is_worst = receiver.room == 0 && receiver.bar == old;
      if (old == kNone) return false;
      if (!receiver.has_several_seats()) {
        if (is_worst) receiver.bar = edge.priority;
        return is_worst;
      }
      if (!held_[old]) return false;
      held_.clear(old);
      held_.set(edge.priority);
      if (is_worst) tighten(edge.receiver);
      return true;
    }
    return false;
  }

  /// Lets go of every held edge from this one on.
  template <class Observer>
  void bar_from(Edge edge, Observer& observer) {
    Receiver& receiver = receivers_[edge.receiver];
    assert(edge.priority <= receiver.bar);
    if (!receiver.has_several_seats()) {
      if (receiver.room == 0) release(receiver.holder, edge, observer);
      receiver = {.bar = edge.priority, .room = 1, .holder = kNone};
      return;
    }
    // The bar climbs to the edge one priority at a time, and lets go of each held edge that it meets.
    bool holds = receiver.room == 0;
    while (true) {
      if (holds) {
        held_.clear(receiver.bar);
        ++receiver.room;
        release(graph_.proposer_of(bar(edge.receiver)), edge, observer);
      }
      if (receiver.bar == edge.priority) return;
      receiver.bar = graph_.priority_before(bar(edge.receiver));
      holds = held_[receiver.bar];
      work_.add(1);
    }
  }

  /// The proposer loses an edge. It joins the queue unless it is waiting there already.
  template <class Observer>
  void release(Id proposer, Edge bar, Observer& observer) {
    observer.on_rejected(proposer, bar);
    assert(proposers_[proposer].lacking < graph_.proposer_quota(proposer));
    if (proposers_[proposer].lacking++ == 0) queue_.push(proposer);
  }

  const Graph& graph_;
  Work& work_;
  Array<Proposer> proposers_;
  Array<Receiver> receivers_;
  /// By priority, the edges that receivers with several seats hold.
  Bits held_;
  ProposerQueue<Graph> queue_;
  Id stuck_ = kNone;
};

}  // namespace popmatch::detail
