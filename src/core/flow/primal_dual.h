// Problem: move flow until every node is in balance, at the least cost.
// Method: primal-dual. Shortest paths move the prices until every node with a surplus, or every node with a
// shortage, has a path of zero reduced cost to the other kind. Push-relabel then sends what it can along such
// arcs. Serving all of them at once keeps the rounds few. Large costs are brought in two bits at a time.
// Invariant: no arc with room has a negative reduced cost.
// Cost: a round is close to linear. Our markets take some tens of them, and at worst each moves one unit.
// Source: Ford and Fulkerson's primal-dual method; Goldberg and Tarjan; the scaling is Gabow's.
#pragma once

#include "base/work.h"
#include "flow/network.h"
#include "flow/push_relabel.h"

namespace popmatch::detail {

class PrimalDual {
 public:
  /// Only the `live` arcs change. All other flow is on the `carrying` ones.
  PrimalDual(const Network& network, const Array<Id>& live, const Array<Id>& carrying, const Flow& flow,
             Work& work);

  /// Balances every node, at any cost. Returns false if that cannot be done.
  bool balance_freely();
  /// The same at the least cost. `costs` has one entry for each live arc.
  bool balance_cheaply(const Array<int>& costs);
  /// The same, from prices under which the flow is nearly the cheapest.
  bool balance_cheaply(const Array<int>& costs, NodePrices prices);

  void read_flow(Flow& flow) const;
  NodePrices take_prices() { return std::move(price_); }
  /// The nodes from which a shortage could still be reached.
  Bits starved() { return pusher_.starved(); }

 private:
  /// One direction of a live arc. Flow sent along the backward way undoes flow on the arc. A way's reduced
  /// cost is its cost, plus the price of its head, less the price of its tail. It is tight if that is 0.
  struct Way {
    Id head;
    int cost;
    Id room;
    /// Its room and that of the other direction together.
    Id span;
  };

  [[nodiscard]] Range ways_of(Id node) const { return {first_way_[node], first_way_[node + 1]}; }
  [[nodiscard]] bool is_balanced() const;

  bool balance_at_scale(const Array<int>& costs, int shift);
  void push(Id node, Id way, Id amount);
  void fill_negative_ways();
  void prefetch_ways(std::size_t next) const;
  template <bool kFromShortages>
  bool move_prices();
  void gather_tight_ways();
  void push_along_tight_ways();

  const Network& network_;
  const Array<Id>& live_;
  Work& work_;
  /// The ways are sorted by the node that they leave, and this says where each node's ways begin.
  Array<Id> first_way_;
  Array<Way> ways_;
  /// For each way, the other direction of its arc.
  Array<Id> opposite_;
  /// For each live arc, its way from tail to head.
  Array<Id> forward_;
  /// What enters a node, less what leaves it.
  Array<std::int64_t> surplus_;
  NodePrices price_;
  Array<std::int64_t> distance_;
  Array<Id> queue_;
  /// The searches take turns in direction, so that both the surpluses and the shortages are all served.
  bool searches_from_shortages_ = true;

  /// It works on a copy of the tight ways, which is small enough to stay in the cache.
  PushRelabel pusher_;
  /// The way that each of those is a copy of.
  Array<Id> tight_;
  /// For each tight way, its position among them.
  Array<Id> copy_of_;
};

}  // namespace popmatch::detail
