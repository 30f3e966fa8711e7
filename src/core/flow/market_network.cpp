#include "flow/market_network.h"

#include <algorithm>

#include "market/sublists.h"

namespace popmatch::detail {

MarketNetwork::MarketNetwork(const Lists& lists) : lists(lists), ranks_(lists.pair_count()) {
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) ranks_[pair] = lists.rank(agent, pair);
    if (!lists.has_places()) continue;
    for (Id place : below(lists.places[agent])) places_before_.push_back(lists.places_settled[agent] + place);
    first_place_.push_back(size_of(places_before_));
  }
}

Id MarketNetwork::parent(Id node) const {
  const Id pool = node < pool_node(0) ? lists.bounds.pool_of(node - job_node(0)) : kNone;
  return pool == kNone ? root() : pool_node(pool);
}

Id MarketNetwork::worst_rank() const {
  return ranks_.empty() ? 0 : *std::max_element(ranks_.begin(), ranks_.end());
}

Id MarketNetwork::worst_rank(const Flow& flow) const {
  Id worst = 0;
  for (PairId pair : below(ranks_.size())) worst = std::max(worst, flow[pair] * ranks_[pair]);
  return worst;
}

Network MarketNetwork::build(Id rank_limit) const {
  Network network{root() + 1, {}};
  network.arcs.reserve(outlet(root()));
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      const bool open = ranks_[pair] <= rank_limit && lists.seats[lists.job_of(pair)] > 0;
      network.add_arc({agent, job_node(lists.job_of(pair)), 0, open ? 1U : 0U});
    }
  }
  for (Id agent : below(lists.agents.count())) {
    for (Id left = lists.places_of(agent); left > 0; --left) {
      network.add_arc({root(), agent, lists.bounds.must_be_placed(agent) ? 1U : 0U, 1});
    }
  }
  // No flow comes near this, and bounds are cut down to it so that their sums stay small.
  const Id beyond_reach = lists.pair_count() + 1;
  const auto add_outlet = [&](Id node, Id minimum, Id capacity) {
    network.add_arc({node, parent(node), std::min(minimum, beyond_reach),
                     std::min(std::max(minimum, capacity), beyond_reach)});
  };
  for (Id job : below(lists.jobs.count())) {
    add_outlet(job_node(job), lists.bounds.minimum_of(job), lists.seats[job]);
  }
  for (Id at : below(lists.bounds.pools.size())) {
    add_outlet(pool_node(at), lists.bounds.pools[at].minimum, lists.bounds.pools[at].capacity);
  }
  return network;
}

Flow MarketNetwork::flow_of(const Pairs& pairs) const {
  Flow flow(outlet(root()));
  Array<Id> taken(lists.places.size());
  for (PairId pair : pairs) {
    if (pair == kNone) continue;
    const Id agent = lists.agent_of(pair);
    flow[pair] = flow[place_arc(agent) + (lists.has_places() ? taken[agent]++ : 0)] = 1;
    for (Id node = job_node(lists.job_of(pair)); node != root(); node = parent(node)) ++flow[outlet(node)];
  }
  return flow;
}

Pairs MarketNetwork::pairs_of(const Flow& flow) const {
  Pairs pairs;
  for (PairId pair : below(lists.pair_count())) {
    if (flow[pair] > 0) pairs.push_back(pair);
  }
  return pairs;
}

Lists MarketNetwork::lists_within(const Network& narrowed) const {
  Bounds bounds = lists.bounds;
  bounds.must_place.resize(lists.agents.count());
  bounds.minimum.resize(lists.jobs.count());
  Bits keep(lists.pair_count());
  for (Id agent : below(lists.agents.count())) {
    const Range entries = lists.agents.entries(agent);
    const auto is_held = [](const Arc& arc) { return arc.lower > 0; };
    const bool settled =
        std::any_of(narrowed.arcs.begin() + entries.first, narrowed.arcs.begin() + entries.last, is_held);
    const Arc& place = narrowed.arcs[place_arc(agent)];
    bounds.must_place[agent] = settled || is_held(place) ? 1 : 0;
    for (PairId pair : entries) {
      if (settled ? is_held(narrowed.arcs[pair]) : place.upper > 0 && narrowed.arcs[pair].upper > 0) {
        keep.set(pair);
      }
    }
  }
  Array<Id> seats(lists.jobs.count());
  for (Id job : below(seats.size())) {
    bounds.minimum[job] = narrowed.arcs[outlet(job_node(job))].lower;
    seats[job] = narrowed.arcs[outlet(job_node(job))].upper;
  }
  for (Id at : below(bounds.pools.size())) {
    bounds.pools[at].minimum = narrowed.arcs[outlet(pool_node(at))].lower;
    bounds.pools[at].capacity = narrowed.arcs[outlet(pool_node(at))].upper;
  }
  Lists within = sublists(lists, keep, std::move(seats));
  within.bounds = std::move(bounds);
  return within;
}

}  // namespace popmatch::detail
