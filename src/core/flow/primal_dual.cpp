#include "flow/primal_dual.h"

#include <algorithm>
#include <cstdlib>

#include "base/parallel.h"
#include "graph/radix_heap.h"

namespace popmatch::detail {
namespace {

/// In steps. Allocating the arrays costs about this much, however small the network is.
constexpr std::uint64_t kStepsToSetUpAFlow = 100;

/// Costs up to this need few enough rounds as they are. Larger ones are scaled down first.
constexpr int kLargestUnscaledCost = 32;
/// Each scale brings in so many more bits of the costs. More bits mean fewer scales, but more rounds in each.
constexpr int kCostBitsPerScale = 2;
/// In nodes of the queue. Each of the loads that lead to a node's ways is begun this far before the next.
constexpr std::size_t kPrefetchDistance = 4;

}  // namespace

PrimalDual::PrimalDual(const Network& network, const Array<Id>& live, const Array<Id>& carrying,
                       const Flow& flow, Work& work)
    : network_(network),
      live_(live),
      work_(work),
      first_way_(std::size_t{network.node_count} + 2),
      ways_(2 * live.size()),
      opposite_(2 * live.size()),
      forward_(live.size()),
      surplus_(network.node_count),
      price_(network.node_count),
      pusher_(surplus_, work),
      tight_(2 * live.size()),
      copy_of_(2 * live.size()) {
  for (const Array<Id>* arcs : {&live, &carrying}) {
    for (Id arc : *arcs) {
      if (flow[arc] == 0) continue;
      surplus_[network.arcs[arc].tail] -= flow[arc];
      surplus_[network.arcs[arc].head] += flow[arc];
    }
  }
  // This is a counting sort. The counts stand two entries late, so that filling in the ways, which advances
  // the entry one late, leaves each start at its own node.
  for (Id arc : live) {
    ++first_way_[network.arcs[arc].tail + 2];
    ++first_way_[network.arcs[arc].head + 2];
  }
  for (Id node : below(network.node_count)) first_way_[node + 2] += first_way_[node + 1];
  for (Id at : below(live.size())) {
    const Arc& arc = network.arcs[live[at]];
    const Id forward = first_way_[arc.tail + 1]++;
    const Id backward = first_way_[arc.head + 1]++;
    forward_[at] = forward;
    opposite_[forward] = backward;
    opposite_[backward] = forward;
    const Id span = arc.upper - arc.lower;
    ways_[forward] = {.head = arc.head, .cost = 0, .room = arc.upper - flow[live[at]], .span = span};
    ways_[backward] = {.head = arc.tail, .cost = 0, .room = flow[live[at]] - arc.lower, .span = span};
  }
  work.add(ways_.size() + carrying.size() + network.node_count + kStepsToSetUpAFlow);
}

void PrimalDual::read_flow(Flow& flow) const {
  for (Id at : below(live_.size())) {
    flow[live_[at]] = network_.arcs[live_[at]].upper - ways_[forward_[at]].room;
  }
}

bool PrimalDual::is_balanced() const {
  return std::all_of(surplus_.begin(), surplus_.end(), [](std::int64_t surplus) { return surplus == 0; });
}

inline void PrimalDual::push(Id node, Id way, Id amount) {
  ways_[way].room -= amount;
  ways_[opposite_[way]].room += amount;
  surplus_[node] -= amount;
  surplus_[ways_[way].head] += amount;
}

/// Restores the invariant after the costs have changed, at the price of putting nodes out of balance.
void PrimalDual::fill_negative_ways() {
  for (Id node : below(price_.size())) {
    for (Id at : ways_of(node)) {
      const Way way = ways_[at];
      if (way.room > 0 && way.cost + price_[way.head] < price_[node]) push(node, at, way.room);
    }
  }
  work_.add(ways_.size());
}

/// Asks the cache for the ways of the nodes that come soon after `queue_[next]`.
[[gnu::always_inline]] inline void PrimalDual::prefetch_ways(std::size_t next) const {
  constexpr int kWaysPerCacheLine = 4;
  constexpr int kCacheLines = 3;
  if (next + 2 * kPrefetchDistance >= queue_.size()) return;
  prefetch(&first_way_[queue_[next + 2 * kPrefetchDistance]]);
  const Way* soon = ways_.data() + first_way_[queue_[next + kPrefetchDistance]];
  for (int way = 0; way < kCacheLines * kWaysPerCacheLine; way += kWaysPerCacheLine) {
    prefetch(std::min<const Way*>(soon + way, &ways_.back()));
  }
}

/// Runs Dijkstra's algorithm from all nodes with a surplus until it has reached all with a shortage, or
/// backwards from the shortages. It then moves each price by its node's distance, which makes the shortest
/// paths tight. Returns false if a node is out of reach.
template <bool kFromShortages>
bool PrimalDual::move_prices() {
  constexpr std::int64_t kSign = kFromShortages ? -1 : 1;
  RadixHeap heap;
  std::size_t unreached = 0;
  distance_.assign(price_.size(), INT64_MAX);
  for (Id node : below(price_.size())) {
    if (kSign * surplus_[node] > 0) {
      distance_[node] = 0;
      heap.push(0, node);
    }
    unreached += kSign * surplus_[node] < 0 ? 1 : 0;
  }
  std::int64_t distance = 0;
  std::uint64_t scanned = price_.size();
  while (unreached > 0) {
    distance = static_cast<std::int64_t>(heap.take_least(queue_));
    if (queue_.empty()) return false;
    for (std::size_t next = 0; next < queue_.size() && unreached > 0; ++next) {
      prefetch_ways(next);
      const Id node = queue_[next];
      if (distance_[node] != distance) continue;
      unreached -= kSign * surplus_[node] < 0 ? 1 : 0;
      scanned += ways_of(node).size();
      for (Id at : ways_of(node)) {
        const Way way = ways_[at];
        // A backward search needs room in the opposite direction.
        const Id room = kFromShortages ? way.span - way.room : way.room;
        if (room == 0) continue;
        const std::int64_t further = distance + kSign * (way.cost + price_[way.head] - price_[node]);
        if (further >= distance_[way.head]) continue;
        distance_[way.head] = further;
        if (further == distance) {
          queue_.push_back(way.head);
        } else {
          heap.push(further, way.head);
        }
      }
    }
  }
  for (Id node : below(price_.size())) price_[node] -= kSign * std::min(distance_[node], distance);
  work_.add(scanned);
  return true;
}

void PrimalDual::gather_tight_ways() {
  Id count = 0;
  for (Id node : below(price_.size())) {
    const std::int64_t price = price_[node];
    for (Id at : ways_of(node)) {
      // Every way is written, and only a tight one is kept. That spares a branch that is hard to predict.
      tight_[count] = at;
      copy_of_[at] = count;
      count += ways_[at].cost + price_[ways_[at].head] == price ? 1 : 0;
    }
    pusher_.first_way[node + 1] = count;
  }
  pusher_.ways.resize(count);
  run_halves(count, count, [&](Range copies, int /*half*/) {
    for (Id copy : copies) {
      const Way way = ways_[tight_[copy]];
      pusher_.ways[copy] = {.head = way.head,
                            .room = way.room,
                            .span = way.span,
                            .opposite = copy_of_[opposite_[tight_[copy]]]};
    }
  });
  work_.add(ways_.size() / 3);
}

void PrimalDual::push_along_tight_ways() {
  gather_tight_ways();
  pusher_.run();
  for (Id copy : below(pusher_.ways.size())) ways_[tight_[copy]].room = pusher_.ways[copy].room;
}

bool PrimalDual::balance_freely() {
  if (!is_balanced()) push_along_tight_ways();
  return is_balanced();
}

/// The costs lose their last `shift` bits.
bool PrimalDual::balance_at_scale(const Array<int>& costs, int shift) {
  for (Id at : below(costs.size())) {
    const int cost = costs[at] / (1 << shift);
    ways_[forward_[at]].cost = cost;
    ways_[opposite_[forward_[at]]].cost = -cost;
  }
  fill_negative_ways();
  while (!is_balanced()) {
    const bool reached_all = searches_from_shortages_ ? move_prices<true>() : move_prices<false>();
    if (!reached_all) return false;
    push_along_tight_ways();
    searches_from_shortages_ = !searches_from_shortages_;
  }
  return true;
}

bool PrimalDual::balance_cheaply(const Array<int>& costs) {
  int largest = 0;
  for (int cost : costs) largest = std::max(largest, std::abs(cost));
  int shift = 0;
  while ((largest >> shift) > kLargestUnscaledCost) shift += kCostBitsPerScale;
  for (; shift >= 0; shift -= kCostBitsPerScale) {
    for (std::int64_t& price : price_) price *= 1 << kCostBitsPerScale;
    if (!balance_at_scale(costs, shift)) return false;
  }
  return true;
}

bool PrimalDual::balance_cheaply(const Array<int>& costs, NodePrices prices) {
  price_ = std::move(prices);
  return balance_at_scale(costs, 0);
}

}  // namespace popmatch::detail
