#include "flow/push_relabel.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

/// In ways scanned. Pushing may go on for at least so long between two labellings, so that it always
/// advances.
constexpr std::uint64_t kLeastScansBetweenLabellings = 16;
/// In nodes of the queue. Each of the loads that lead to a node's ways is begun this far before the next.
constexpr std::size_t kNodesAhead = 6;

}  // namespace

/// Asks the cache for the ways of the nodes that come soon after `queue_[next]`.
[[gnu::always_inline]] inline void PushRelabel::prefetch_ways(std::size_t next) const {
  if (next + 2 * kNodesAhead >= queue_.size()) return;
  prefetch(&first_way[queue_[next + 2 * kNodesAhead]]);
  const Range soon = ways_of(queue_[next + kNodesAhead]);
  prefetch(ways.data() + soon.first);
  prefetch(ways.data() + soon.last);
}

/// Makes the labels exact, and queues the nodes whose surplus has somewhere to go. Returns the steps taken.
std::uint64_t PushRelabel::label_from_shortages() {
  label_.assign(surplus_.size(), kNone);
  queue_.clear();
  std::size_t unreached = 0;
  for (Id node : below(surplus_.size())) {
    unreached += surplus_[node] > 0 ? 1 : 0;
    if (surplus_[node] >= 0) continue;
    label_[node] = 0;
    queue_.push_back(node);
  }
  std::uint64_t scanned = surplus_.size() / 4;
  for (std::size_t next = 0; next < queue_.size() && unreached > 0; ++next) {
    prefetch_ways(next);
    const Id node = queue_[next];
    scanned += ways_of(node).size();
    for (Id at : ways_of(node)) {
      const Way way = ways[at];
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
  cursor_ = first_way;
  return scanned;
}

/// Pushes the node's surplus towards lower labels, raising its own as needed. Returns the ways scanned.
std::uint64_t PushRelabel::discharge(Id node) {
  const Range own = ways_of(node);
  std::uint64_t scanned = 0;
  while (surplus_[node] > 0 && label_[node] < label_.size()) {
    ++scanned;
    Id& cursor = cursor_[node];
    if (cursor == own.last) {
      // No way leads down any more, so the label rises to one above the lowest neighbour, or to `kNone`.
      Id lowest = kNone - 1;
      for (Id at : own) {
        if (ways[at].room == 0 || label_[ways[at].head] >= lowest) continue;
        lowest = label_[ways[at].head];
        cursor = at;
      }
      label_[node] = lowest + 1;
      scanned += own.size();
      continue;
    }
    Way& way = ways[cursor];
    if (way.room == 0 || label_[way.head] >= label_[node]) {
      ++cursor;
      continue;
    }
    const bool was_active = surplus_[way.head] > 0;
    const auto amount = static_cast<Id>(std::min<std::int64_t>(surplus_[node], way.room));
    way.room -= amount;
    ways[way.opposite].room = way.span - way.room;
    surplus_[node] -= amount;
    surplus_[way.head] += amount;
    if (!was_active && surplus_[way.head] > 0) queue_.push_back(way.head);
  }
  return scanned;
}

void PushRelabel::run() {
  std::size_t next = 0;
  do {
    work_.report();
    // Labels go stale. They are made exact again whenever pushing has cost about as much as labelling did.
    const std::uint64_t most_scans = label_from_shortages() + kLeastScansBetweenLabellings;
    if (queue_.empty()) return;
    std::uint64_t scanned = 0;
    for (next = 0; next < queue_.size() && scanned < most_scans; ++next) {
      prefetch_ways(next);
      scanned += discharge(queue_[next]);
    }
    work_.add(2 * scanned);
  } while (next < queue_.size());
}

Bits PushRelabel::starved() {
  label_from_shortages();
  Bits nodes(label_.size());
  for (Id node : below(label_.size())) {
    if (label_[node] != kNone) nodes.set(node);
  }
  return nodes;
}

}  // namespace popmatch::detail
