// Problem: where each job has far more applicants than seats, few of the arcs can matter to a cheapest flow.
// Method: begin with the cheapest few arcs into each node. Once the flow is cheapest on those, add the arcs
// whose reduced cost under its prices is negative, and go on from there.
// Invariant: every arc that is left out has no flow. So when none is added, the prices hold for all arcs.
// Cost: each call is linear in the arcs.
// Source: this is sifting, as in Bixby, Gregory, Lustig, Marsten and Shanno, Operations Research 40 (1992).
#pragma once

#include "flow/network.h"

namespace popmatch::detail {

class Shortlist {
 public:
  /// It chooses among the `live` arcs, each of which has one of the `costs`, and refers to all of these.
  Shortlist(const Network& network, const Array<Id>& live, const Array<int>& costs, const Flow& flow);

  /// Whether it leaves out enough to make up for going over the flow more than once.
  [[nodiscard]] bool is_short() const;
  [[nodiscard]] const Array<Id>& arcs() const { return arcs_; }
  [[nodiscard]] const Array<int>& costs() const { return costs_of_arcs_; }

  /// Adds some of the arcs that these prices ask for. Returns false if they ask for none.
  bool extend(const NodePrices& prices);

 private:
  [[nodiscard]] NodePrices dearest_kept_by_head() const;
  void add(Id at);
  template <class Merit>
  void add_best_of_each_tail(Merit merit, Id arcs_for_one);

  const Network& network_;
  const Array<Id>& live_;
  const Array<int>& costs_;
  /// By position among the live arcs.
  Bits is_listed_;
  Array<Id> arcs_;
  Array<int> costs_of_arcs_;
};

}  // namespace popmatch::detail
