#include "flow/primal_dual.h"

#include <algorithm>
#include <cstdlib>

#include "graph/radix_heap.h"

namespace popmatch::detail {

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
  for (Id arc : live) {
    ++first_way_[network.arcs[arc].tail + 2];
    ++first_way_[network.arcs[arc].head + 2];
  }
  for (Id node : below(network.node_count)) first_way_[node + 2] += first_way_[node + 1];
  for (Id at : below(live.size())) {
    const Arc& arc = network.arcs[live[at]];
    const Id forward = forward_[at] = first_way_[arc.tail + 1]++;
    const Id backward = opposite_[forward] = first_way_[arc.head + 1]++;
    opposite_[backward] = forward;
    ways_[forward] = {arc.head, 0, arc.upper - flow[live[at]], arc.upper - arc.lower};
    ways_[backward] = {arc.tail, 0, flow[live[at]] - arc.lower, arc.upper - arc.lower};
  }
  work.add(ways_.size() + carrying.size() + network.node_count + 100);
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

void PrimalDual::fill_negative_ways() {
  for (Id node : below(price_.size())) {
    for (Id at : ways_of(node)) {
      const Way way = ways_[at];
      if (way.room > 0 && way.cost + price_[way.head] < price_[node]) push(node, at, way.room);
    }
  }
  work_.add(ways_.size());
}

/// Dijkstra's algorithm from all nodes of one kind, until it has reached all of the other kind. Returns false
/// if one is out of reach.
template <bool kFromShortages>
bool PrimalDual::move_prices() {
  constexpr std::int64_t kSign = kFromShortages ? -1 : 1;
  RadixHeap heap;
  std::size_t unreached = 0;
  distance_.assign(price_.size(), INT64_MAX);
  for (Id node : below(price_.size())) {
    if (kSign * surplus_[node] > 0) heap.push(distance_[node] = 0, node);
    unreached += kSign * surplus_[node] < 0 ? 1 : 0;
  }
  std::int64_t distance = 0;
  std::uint64_t scanned = price_.size();
  while (unreached > 0) {
    distance = static_cast<std::int64_t>(heap.take_least(queue_));
    if (queue_.empty()) return false;
    for (std::size_t next = 0; next < queue_.size() && unreached > 0; ++next) {
      if (next + 8 < queue_.size()) {
        prefetch(&first_way_[queue_[next + 8]]);
        const Way* soon = ways_.data() + first_way_[queue_[next + 4]];
        for (int line = 0; line < 12; line += 4) prefetch(std::min<const Way*>(soon + line, &ways_.back()));
      }
      const Id node = queue_[next];
      if (distance_[node] != distance) continue;
      unreached -= kSign * surplus_[node] < 0 ? 1 : 0;
      scanned += ways_of(node).size();
      for (Id at : ways_of(node)) {
        const Way way = ways_[at];
        if (way.room == (kFromShortages ? way.span : 0)) continue;
        const std::int64_t further = distance + kSign * (way.cost + price_[way.head] - price_[node]);
        if (further >= distance_[way.head]) continue;
        distance_[way.head] = further;
        further == distance ? queue_.push_back(way.head) : heap.push(further, way.head);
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
    if (next + 12 < queue_.size()) {
      prefetch(&first_tight_[queue_[next + 12]]);
      prefetch(tight_.data() + first_tight_[queue_[next + 8]]);
      if (const Range soon = tight_of(queue_[next + 4]); soon.size() > 0) {
        prefetch(&ways_[tight_[soon.first]]);
        prefetch(&ways_[tight_[soon.last - 1]]);
      }
    }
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
  for (std::size_t next = 0; next == 0 || next < queue_.size();) {
    work_.report();
    // Labels go stale. They are made exact again whenever pushing has cost about as much as that did.
    const std::uint64_t allowance = label_from_shortages() + 16;
    if (queue_.empty()) return;
    std::uint64_t scanned = 0;
    for (next = 0; next < queue_.size() && scanned < allowance; ++next) {
      if (next + 8 < queue_.size()) {
        prefetch(tight_.data() + first_tight_[queue_[next + 8]]);
        if (const Range soon = tight_of(queue_[next + 4]); soon.size() > 0) {
          prefetch(&ways_[tight_[soon.first]]);
        }
      }
      scanned += discharge(queue_[next]);
    }
    work_.add(2 * scanned);
  }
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
  constexpr int kLargestUnscaled = 32;
  int largest = 0;
  for (int cost : costs) largest = std::max(largest, std::abs(cost));
  int shift = 0;
  while ((largest >> shift) > kLargestUnscaled) shift += 2;
  for (bool from_shortages = true; shift >= 0; shift -= 2) {
    for (Id at : below(costs.size())) {
      const int cost = costs[at] / (1 << shift);
      ways_[forward_[at]].cost = cost;
      ways_[opposite_[forward_[at]]].cost = -cost;
    }
    for (std::int64_t& price : price_) price *= 4;
    fill_negative_ways();
    while (!is_balanced()) {
      if (!(from_shortages ? move_prices<true>() : move_prices<false>())) return false;
      push_along_tight_ways();
      from_shortages = !from_shortages;
    }
  }
  return true;
}

}  // namespace popmatch::detail
