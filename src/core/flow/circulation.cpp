#include "flow/circulation.h"

#include <algorithm>

#include "flow/primal_dual.h"
#include "flow/shortlist.h"
#include "graph/strong_components.h"
#include "popmatch/error.h"

namespace popmatch::detail {

namespace {

/// In live arcs. A smaller network is solved whole in less time than it takes to choose among its arcs.
constexpr std::size_t kFewestArcsToShortlist = 2'000;
/// A shortlist that has grown so many times is unlikely to be complete soon.
constexpr int kMostExtensions = 20;

}  // namespace

template <class Fixes>
void Circulation::fix_where(Fixes fixes) {
  Id kept = 0;
  for (Id at : below(live_.size())) {
    const Id arc = live_[at];
    if (!fixes(at, network_.arcs[arc])) {
      live_[kept++] = arc;
      continue;
    }
    network_.arcs[arc].lower = network_.arcs[arc].upper = flow_[arc];
    if (flow_[arc] > 0) carrying_.push_back(arc);
  }
  work_.add(live_.size());
  live_.resize(kept);
}

Circulation::Circulation(Network network, Work& work, Flow hint)
    : network_(std::move(network)),
      work_(work),
      flow_(std::move(hint)),
      live_(all_ids(size_of(network_.arcs))) {
  flow_.resize(live_.size());
  for (Id arc : live_) {
    flow_[arc] = std::clamp(flow_[arc], network_.arcs[arc].lower, network_.arcs[arc].upper);
  }
  fix_where([](Id /*at*/, const Arc& arc) { return arc.is_fixed(); });
}

bool Circulation::make_feasible() {
  PrimalDual primal_dual(network_, live_, carrying_, flow_, work_);
  const bool balanced = primal_dual.balance_freely();
  primal_dual.read_flow(flow_);
  if (!balanced) starved_ = primal_dual.starved();
  return balanced;
}

bool Circulation::is_cheapest_by_prices(const Array<int>& costs) const {
  Array<std::int64_t> surplus(network_.node_count);
  const auto carry = [&](Id id) {
    surplus[network_.arcs[id].tail] -= flow_[id];
    surplus[network_.arcs[id].head] += flow_[id];
  };
  for (Id at : below(live_.size())) {
    const Id id = live_[at];
    const Arc& arc = network_.arcs[id];
    const std::int64_t reduced = costs[at] + prices_[arc.head] - prices_[arc.tail];
    if ((flow_[id] > arc.lower && reduced > 0) || (flow_[id] < arc.upper && reduced < 0)) return false;
    if (flow_[id] > 0) carry(id);
  }
  for (Id id : carrying_) carry(id);
  return std::all_of(surplus.begin(), surplus.end(), [](std::int64_t left) { return left == 0; });
}

bool Circulation::minimise_on_a_shortlist(const Array<int>& costs) {
  if (live_.size() < kFewestArcsToShortlist) return false;
  Shortlist shortlist(network_, live_, costs, flow_);
  for (int extensions = 0; extensions <= kMostExtensions && shortlist.is_short(); ++extensions) {
    work_.add(live_.size());
    PrimalDual primal_dual(network_, shortlist.arcs(), carrying_, flow_, work_);
    const bool is_balanced = extensions == 0 ? primal_dual.balance_cheaply(shortlist.costs())
                                             : primal_dual.balance_cheaply(shortlist.costs(), prices_);
    if (!is_balanced) return false;
    primal_dual.read_flow(flow_);
    prices_ = primal_dual.take_prices();
    if (!shortlist.extend(prices_)) return true;
  }
  return false;
}

std::int64_t Circulation::minimise(const Cost& cost, NodePrices guess) {
  Array<int> costs(live_.size());
  priced_ = Bits(network_.node_count);
  for (Id at : below(live_.size())) {
    costs[at] = cost(live_[at]);
    priced_.set(network_.arcs[live_[at]].tail);
    priced_.set(network_.arcs[live_[at]].head);
  }
  prices_ = std::move(guess);
  prices_.resize(network_.node_count);
  if (!is_cheapest_by_prices(costs) && !minimise_on_a_shortlist(costs)) {
    PrimalDual primal_dual(network_, live_, carrying_, flow_, work_);
    if (!primal_dual.balance_cheaply(costs)) throw InternalError("a network has no circulation to optimise");
    primal_dual.read_flow(flow_);
    prices_ = primal_dual.take_prices();
  }
  std::int64_t total = 0;
  for (Id arc : carrying_) total += std::int64_t{cost(arc)} * flow_[arc];
  fix_where([&](Id at, const Arc& arc) {
    total += std::int64_t{costs[at]} * flow_[live_[at]];
    return costs[at] + prices_[arc.head] != prices_[arc.tail];
  });
  return total;
}

NodePrices Circulation::prices(Id origin) const {
  NodePrices prices(network_.node_count);
  for (Id node : below(prices.size())) prices[node] = priced_[node] ? prices_[node] - prices_[origin] : 0;
  return prices;
}

Array<Id> Circulation::fix_forced_arcs() {
  // Flow can only change round a cycle of arcs with room, and such a cycle stays in one strong component.
  Array<Id> part = strong_components(group(network_.node_count, [&](auto emit) {
    for (Id id : live_) {
      const Arc& arc = network_.arcs[id];
      if (flow_[id] < arc.upper) emit(arc.tail, arc.head);
      if (flow_[id] > arc.lower) emit(arc.head, arc.tail);
    }
  }));
  work_.add(3 * live_.size() + part.size());
  fix_where([&](Id /*at*/, const Arc& arc) { return part[arc.tail] != part[arc.head]; });
  return part;
}

}  // namespace popmatch::detail
