#include "flow/shortlist.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

/// A node keeps an arc for each unit of flow that it may pass on, and so many more.
constexpr Id kSpareArcs = 10;
/// One pass adds no more than this many arcs out of one node. Those few often mend the prices for the rest.
constexpr Id kMostAddedToATail = 8;
/// At first a node adds one of every so many arcs that leave it, so that each long list has some.
constexpr Id kArcsForOneAtFirst = 32;
/// Of the live arcs. With a longer shortlist, the flow is found sooner on all of them.
constexpr double kLargestShareWorthSifting = 0.6;

constexpr std::int64_t kKeepsAll = INT32_MAX;
/// The merit of an arc that is not wanted.
constexpr std::int64_t kUnwanted = INT64_MAX;

}  // namespace

/// For each node, the cost up to which the arcs into it are kept.
NodePrices Shortlist::dearest_kept_by_head() const {
  Array<Id> arcs_in(network_.node_count);
  Array<std::uint64_t> room_out(network_.node_count);
  for (Id id : live_) {
    const Arc& arc = network_.arcs[id];
    ++arcs_in[arc.head];
    room_out[arc.tail] += arc.upper;
  }
  // Each node that can spare some arcs has a heap of the least costs so far, with the dearest on top.
  NodePrices dearest(network_.node_count, kKeepsAll);
  Array<Id> first_cost(std::size_t{network_.node_count} + 1);
  for (Id node : below(network_.node_count)) {
    const std::uint64_t wanted = room_out[node] + kSpareArcs;
    first_cost[node + 1] = first_cost[node] + (wanted < arcs_in[node] ? static_cast<Id>(wanted) : 0);
  }
  Array<int> heaps(first_cost.back(), INT32_MAX);
  for (Id at : below(live_.size())) {
    const Id head = network_.arcs[live_[at]].head;
    if (costs_[at] >= dearest[head] || first_cost[head] == first_cost[head + 1]) continue;
    const auto first = heaps.begin() + first_cost[head];
    const auto last = heaps.begin() + first_cost[head + 1];
    std::pop_heap(first, last);
    last[-1] = costs_[at];
    std::push_heap(first, last);
    dearest[head] = *first;
  }
  return dearest;
}

void Shortlist::add(Id at) {
  is_listed_.set(at);
  arcs_.push_back(live_[at]);
  costs_of_arcs_.push_back(costs_[at]);
}

/// The arcs out of one node stand together. Less merit is better.
template <class Merit>
void Shortlist::add_best_of_each_tail(Merit merit, Id arcs_for_one) {
  std::vector<std::pair<std::int64_t, Id>> best;
  for (Id at = 0; at < live_.size();) {
    const Id first = at;
    const Id tail = network_.arcs[live_[at]].tail;
    std::int64_t to_beat = kUnwanted;
    for (; at < live_.size() && network_.arcs[live_[at]].tail == tail; ++at) {
      const std::int64_t own = merit(network_.arcs[live_[at]], costs_[at]);
      if (own >= to_beat || is_listed_[at]) continue;
      const std::pair entry(own, at);
      best.insert(std::upper_bound(best.begin(), best.end(), entry), entry);
      if (best.size() > kMostAddedToATail) best.pop_back();
      if (best.size() == kMostAddedToATail) to_beat = best.back().first;
    }
    best.resize(std::min<std::size_t>(best.size(), (at - first) / arcs_for_one));
    for (const auto& [own, chosen] : best) add(chosen);
    best.clear();
  }
}

Shortlist::Shortlist(const Network& network, const Array<Id>& live, const Array<int>& costs, const Flow& flow)
    : network_(network), live_(live), costs_(costs), is_listed_(live.size()) {
  const NodePrices dearest = dearest_kept_by_head();
  for (Id at : below(live.size())) {
    if (flow[live[at]] > 0 || costs[at] <= dearest[network.arcs[live[at]].head]) add(at);
  }
  const bool has_long_lists = live.size() >= std::uint64_t{kArcsForOneAtFirst} * network.node_count / 2;
  if (!is_short() || !has_long_lists) return;
  add_best_of_each_tail([&](const Arc& arc, int cost) { return cost - dearest[arc.head]; },
                        kArcsForOneAtFirst);
}

bool Shortlist::is_short() const {
  return static_cast<double>(arcs_.size()) <= kLargestShareWorthSifting * static_cast<double>(live_.size());
}

bool Shortlist::extend(const NodePrices& prices) {
  const std::size_t before = arcs_.size();
  const auto reduced_if_negative = [&](const Arc& arc, int cost) {
    const std::int64_t reduced = cost + prices[arc.head] - prices[arc.tail];
    return reduced < 0 ? reduced : kUnwanted;
  };
  add_best_of_each_tail(reduced_if_negative, 1);
  return arcs_.size() > before;
}

}  // namespace popmatch::detail
