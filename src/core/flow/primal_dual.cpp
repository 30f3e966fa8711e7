#include "flow/primal_dual.h"

#include <algorithm>
#include <cstdlib>

#include "graph/radix_heap.h"

namespace popmatch::detail {
namespace {

/// In steps. Allocating the arrays costs about this much, however small the network is.
constexpr std::uint64_t kStepsToSetUpAFlow = 100;
/// In ways scanned. Pushing may go on for at least so long between two labellings, so that it always
/// advances.
constexpr std::uint64_t kLeastScansBetweenLabellings = 16;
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
      first_tight_(std::size_t{network.node_count} + 1),
      tight_(2 * live.size()) {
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

/// The same for their tight ways.
[[gnu::always_inline]] inline void PrimalDual::prefetch_tight_ways(std::size_t next) const {
  if (next + 3 * kPrefetchDistance >= queue_.size()) return;
  prefetch(&first_tight_[queue_[next + 3 * kPrefetchDistance]]);
  prefetch(tight_.data() + first_tight_[queue_[next + 2 * kPrefetchDistance]]);
  const Range soon = tight_of(queue_[next + kPrefetchDistance]);
  if (soon.size() == 0) return;
  prefetch(&ways_[tight_[soon.first]]);
  prefetch(&ways_[tight_[soon.last - 1]]);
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
      count += ways_[at].cost + price_[ways_[at].head] == price ? 1 : 0;
    }
    first_tight_[node + 1] = count;
  }
  work_.add(ways_.size() / 3);
}

/// Makes the labels exact, and queues the nodes whose surplus has somewhere to go. Returns the steps taken.
std::uint64_t PrimalDual::label_from_shortages() {
  label_.assign(price_.size(), kNone);
  queue_.clear();
  std::size_t unreached = 0;
  for (Id node : below(price_.size())) {
    unreached += surplus_[node] > 0 ? 1 : 0;
    if (surplus_[node] >= 0) continue;
    label_[node] = 0;
    queue_.push_back(node);
  }
  std::uint64_t scanned = price_.size() / 4;
  for (std::size_t next = 0; next < queue_.size() && unreached > 0; ++next) {
    prefetch_tight_ways(next);
    const Id node = queue_[next];
    scanned += tight_of(node).size();
    for (Id at : tight_of(node)) {
      const Way way = ways_[tight_[at]];
      if (way.room == way.span || label_[way.head] != kNone) continue;
      label_[way.head] = label_[node] + 1;
      unreached -= surplus_[way.head] > 0 ? 1 : 0;
      queue_.push_back(way.head);
    }
  }
  // If the search stopped early, the nodes that it did not reach are at least as far as the last that it did.
  if (unreached == 0 && !queue_.empty()) {
    std::replace(label_.begin(), label_.end(), kNone, Id{label_[queue_.back()]});
  }
  work_.add(scanned);
  std::erase_if(queue_, [&](Id node) { return surplus_[node] <= 0; });
  cursor_ = first_tight_;
  return scanned;
}

/// Pushes the node's surplus towards lower labels, raising its own as needed. Returns the ways scanned.
std::uint64_t PrimalDual::discharge(Id node) {
  const Range tight = tight_of(node);
  std::uint64_t scanned = 0;
  while (surplus_[node] > 0 && label_[node] < label_.size()) {
    ++scanned;
    Id& cursor = cursor_[node];
    if (cursor == tight.last) {
      // No way leads down any more, so the label rises to one above the lowest neighbour, or to `kNone`.
      Id lowest = kNone - 1;
      for (Id at : tight) {
        const Way way = ways_[tight_[at]];
        if (way.room == 0 || label_[way.head] >= lowest) continue;
        lowest = label_[way.head];
        cursor = at;
      }
      label_[node] = lowest + 1;
      scanned += tight.size();
      continue;
    }
    const Way way = ways_[tight_[cursor]];
    if (way.room == 0 || label_[way.head] >= label_[node]) {
      ++cursor;
      continue;
    }
    const bool was_active = surplus_[way.head] > 0;
    push(node, tight_[cursor], static_cast<Id>(std::min<std::int64_t>(surplus_[node], way.room)));
    if (!was_active && surplus_[way.head] > 0) queue_.push_back(way.head);
  }
  return scanned;
}

void PrimalDual::push_along_tight_ways() {
  gather_tight_ways();
  std::size_t next = 0;
  do {
    work_.report();
    // Labels go stale. They are made exact again whenever pushing has cost about as much as labelling did.
    const std::uint64_t most_scans = label_from_shortages() + kLeastScansBetweenLabellings;
    if (queue_.empty()) return;
    std::uint64_t scanned = 0;
    for (next = 0; next < queue_.size() && scanned < most_scans; ++next) {
      if (next + 2 * kPrefetchDistance < queue_.size()) {
        prefetch(tight_.data() + first_tight_[queue_[next + 2 * kPrefetchDistance]]);
        const Range soon = tight_of(queue_[next + kPrefetchDistance]);
        if (soon.size() > 0) prefetch(&ways_[tight_[soon.first]]);
      }
      scanned += discharge(queue_[next]);
    }
    work_.add(2 * scanned);
  } while (next < queue_.size());
}

bool PrimalDual::balance_freely() {
  if (!is_balanced()) push_along_tight_ways();
  return is_balanced();
}

Bits PrimalDual::starved() {
  label_from_shortages();
  Bits nodes(label_.size());
  for (Id node : below(label_.size())) {
    if (label_[node] != kNone) nodes.set(node);
  }
  return nodes;
}

bool PrimalDual::balance_cheaply(const Array<int>& costs) {
  int largest = 0;
  for (int cost : costs) largest = std::max(largest, std::abs(cost));
  int shift = 0;
  while ((largest >> shift) > kLargestUnscaledCost) shift += kCostBitsPerScale;
  // The searches take turns in direction, so that both the surpluses and the shortages are all served.
  bool from_shortages = true;
  for (; shift >= 0; shift -= kCostBitsPerScale) {
    for (Id at : below(costs.size())) {
      const int cost = costs[at] / (1 << shift);
      ways_[forward_[at]].cost = cost;
      ways_[opposite_[forward_[at]]].cost = -cost;
    }
    for (std::int64_t& price : price_) price *= 1 << kCostBitsPerScale;
    fill_negative_ways();
    while (!is_balanced()) {
      const bool reached_all = from_shortages ? move_prices<true>() : move_prices<false>();
      if (!reached_all) return false;
      push_along_tight_ways();
      from_shortages = !from_shortages;
    }
  }
  return true;
}

}  // namespace popmatch::detail
