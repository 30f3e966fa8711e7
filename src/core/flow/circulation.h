// Problem: a circulation that is cheapest by each of a sequence of costs in turn, with prices that prove it.
// Method: after each cost, fix the arcs whose reduced cost is not zero. The circulations that are left are
// exactly the cheapest ones, so no cost needs a huge weight. flow/primal_dual.h solves each step.
// Invariant: once `make_feasible` has succeeded, `flow` is a circulation of `network`.
// Cost: memory is linear in the arcs. A step works only on the arcs that are not yet fixed.
// Source: Ahuja, Magnanti and Orlin, Network Flows, chapter 9.
#pragma once

#include "base/work.h"
#include "flow/network.h"

namespace popmatch::detail {

class Circulation {
 public:
  /// It starts from `hint`, if there is one, moved into the bounds.
  Circulation(Network network, Work& work, Flow hint = {});

  /// Returns false if there is no circulation.
  bool make_feasible();
  /// Then: the least set of nodes that must send out more than they can receive, by the most.
  [[nodiscard]] const Bits& starved() const { return starved_; }

  /// Returns the least cost. A circulation must exist.
  std::int64_t minimise(const Cost& cost);

  /// Fixes the arcs that have the same flow in every circulation, wherever that parts the network. Returns
  /// for each node an id that it shares with the others of its part.
  Array<Id> fix_forced_arcs();

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Flow& flow() const { return flow_; }
  /// The arcs that are not fixed.
  [[nodiscard]] const Array<Id>& live() const { return live_; }
  /// Those of the last cost. A node with no live arc before that step has the same price as `origin`: 0.
  [[nodiscard]] NodePrices prices(Id origin) const;

 private:
  template <class Fixes>
  void fix_where(Fixes fixes);

  Network network_;
  Work& work_;
  Flow flow_;
  Array<Id> live_;
  /// The fixed arcs that have any flow.
  Array<Id> carrying_;
  NodePrices prices_;
  Bits priced_;
  Bits starved_;
};

}  // namespace popmatch::detail
