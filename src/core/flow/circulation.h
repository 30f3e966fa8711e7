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
  /// After `make_feasible` has failed: the nodes that must send out more than they can receive. Of the sets
  /// that fall short by the most, this is the smallest.
  [[nodiscard]] const Bits& starved() const { return starved_; }

  /// Returns the least cost, and narrows the network to the circulations that have it. One must exist.
  /// If the `guess` at the prices proves the flow cheapest as it is, there is no search.
  std::int64_t minimise(const Cost& cost, NodePrices guess = {});

  /// Fixes the arcs that have the same flow in every circulation, wherever that parts the network. Returns
  /// for each node an id that it shares with the others of its part.
  Array<Id> fix_forced_arcs();

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Flow& flow() const { return flow_; }
  /// The arcs that are not fixed.
  [[nodiscard]] const Array<Id>& live() const { return live_; }
  /// The prices that prove the last cost least, shifted so that `origin` has 0. A node whose arcs were all
  /// fixed before that cost has 0 too.
  [[nodiscard]] NodePrices prices(Id origin) const;

 private:
  /// Fixes at its present flow each live arc for which `fixes(position in live_, arc)` holds.
  template <class Fixes>
  void fix_where(Fixes fixes);
  /// The `costs` are those of the live arcs.
  [[nodiscard]] bool is_cheapest_by_prices(const Array<int>& costs) const;
  /// Returns false if it gave up, which leaves the flow within its bounds.
  bool minimise_on_a_shortlist(const Array<int>& costs);

  Network network_;
  Work& work_;
  Flow flow_;
  Array<Id> live_;
  /// The fixed arcs that have any flow.
  Array<Id> carrying_;
  NodePrices prices_;
  /// The nodes that had a live arc at the last cost.
  Bits priced_;
  Bits starved_;
};

}  // namespace popmatch::detail
