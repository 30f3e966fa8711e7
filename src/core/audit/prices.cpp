#include "audit/prices.h"
#include "audit/finders.h"

#include <algorithm>

namespace popmatch::detail {

void Certificate::add(std::string objective, Id within, const NodePrices& prices) {
  PriceStep& step = steps.emplace_back(PriceStep{std::move(objective), within});
  for (Id node : below(prices.size())) {
    if (prices[node] != 0) step.prices.emplace_back(node, prices[node]);
  }
}

Face::Face(Network network) : network_(std::move(network)) {
  live_.reserve(network_.arcs.size());
  for (Id arc : below(network_.arcs.size())) {
    if (network_.arcs[arc].upper == 0) continue;
    Array<Id>& arcs = network_.arcs[arc].is_fixed() ? carrying_ : live_;
    arcs.push_back(arc);
  }
}

bool Face::admits(const Flow& flow) const {
  Array<std::int64_t> balance(network_.node_count);
  for (Id id : below(network_.arcs.size())) {
    const Arc& arc = network_.arcs[id];
    if (flow[id] < arc.lower || flow[id] > arc.upper) return false;
    if (flow[id] == 0) continue;
    balance[arc.tail] -= flow[id];
    balance[arc.head] += flow[id];
  }
  return std::all_of(balance.begin(), balance.end(), [](std::int64_t net) { return net == 0; });
}

std::int64_t Face::cost_of(const Cost& cost, const Flow& flow) const {
  std::int64_t total = 0;
  for (const Array<Id>* arcs : {&live_, &carrying_}) {
    for (Id arc : *arcs) total += flow[arc] == 0 ? 0 : std::int64_t{cost(arc)} * flow[arc];
  }
  return total;
}

// Around a circulation the prices cancel, so it costs the same under the reduced costs.
std::int64_t Face::narrow(const Cost& cost, const NodePrices& prices) {
  const auto reduced = [&](Id id) {
    return cost(id) + prices[network_.arcs[id].head] - prices[network_.arcs[id].tail];
  };
  std::int64_t least = 0;
  for (Id id : carrying_) least += reduced(id) * network_.arcs[id].lower;
  std::erase_if(live_, [&](Id id) {
    const std::int64_t each = reduced(id);
    if (each == 0) return false;
    Arc& arc = network_.arcs[id];
    arc.lower = arc.upper = each > 0 ? arc.lower : arc.upper;
    least += each * arc.lower;
    if (arc.lower > 0) carrying_.push_back(id);
    return true;
  });
  return least;
}

const PriceStep* PriceBook::find(const std::string& objective, Id within) const {
  const auto step = std::find_if(book_.steps.begin(), book_.steps.end(), [&](const PriceStep& each) {
    return each.within == within && each.objective == objective;
  });
  return step == book_.steps.end() ? nullptr : &*step;
}

NodePrices PriceBook::look_up(const std::string& objective, Id within, Id node_count) const {
  const PriceStep* step = find(objective, within);
  if (step == nullptr) return {};
  NodePrices prices(node_count);
  for (const auto& [node, price] : step->prices) {
    if (node < node_count) prices[node] = price;
  }
  return prices;
}

NodePrices PriceBook::prices_for(const Measure& measure, Id within, const Network& network, const Flow& hint,
                                 Id origin) {
  NodePrices prices = look_up(measure.name, within, network.node_count);
  if (!prices.empty()) return prices;
  prices = find_cheapest(network, measure.cost, hint, origin).prices;
  write(measure.name, within, prices);
  return prices;
}

std::shared_ptr<const Certificate> PriceBook::close() && {
  return book_.steps.empty() ? nullptr : std::make_shared<const Certificate>(std::move(book_));
}

bool is_proved_empty(const Network& network, Id within, Id origin, PriceBook& book) {
  NodePrices prices = book.look_up(kNoObjective, within, network.node_count);
  if (prices.empty()) {
    std::optional<NodePrices> cut = find_cut(network, origin);
    if (!cut) return false;
    prices = std::move(*cut);
    book.write(kNoObjective, within, prices);
  }
  return Face(network).narrow([](Id /*arc*/) { return 0; }, prices) > 0;
}

}  // namespace popmatch::detail
