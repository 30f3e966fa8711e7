#include "audit/network.h"

#include <algorithm>

#include "base/words.h"

namespace popmatch::detail {

AuditNetwork::AuditNetwork(const Lists& lists) : lists(lists) {
  ranks_.reserve(lists.pair_count());
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) ranks_.push_back(lists.rank(agent, pair));
    const Id settled = lists.has_places() ? lists.places_settled[agent] : 0;
    for (Id place : below(lists.places_of(agent))) places_before_.push_back(settled + place);
  }
}

Network AuditNetwork::within(Id rank_limit) const {
  const Bounds& bounds = lists.bounds;
  Network network{.node_count = root() + 1, .arcs = {}};
  network.arcs.reserve(ranks_.size() + places_before_.size() + root() - job_node(0));
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      const bool can_be_held = lists.seats[job] > 0 && ranks_[pair] <= rank_limit;
      network.add_arc({.tail = agent, .head = job_node(job), .lower = 0, .upper = can_be_held ? 1U : 0U});
    }
  }
  for (Id agent : below(lists.agents.count())) {
    const Arc place{
        .tail = root(), .head = agent, .lower = bounds.must_be_placed(agent) ? 1U : 0U, .upper = 1};
    network.arcs.insert(network.arcs.end(), lists.places_of(agent), place);
  }
  // Nothing carries more than every pair, so a larger bound says no more than this one.
  const Id more_than_all = lists.pair_count() + 1;
  const auto limit = [&](Id node, Id above, Id least, Id most) {
    const Id lower = std::min(least, more_than_all);
    network.add_arc(
        {.tail = node, .head = above, .lower = lower, .upper = std::clamp(most, lower, more_than_all)});
  };
  for (Id job : below(lists.jobs.count())) {
    const Id pool = bounds.pool_of(job);
    limit(job_node(job), pool == kNone ? root() : pool_node(pool), bounds.minimum_of(job), lists.seats[job]);
  }
  for (Id pool : below(bounds.pools.size())) {
    limit(pool_node(pool), root(), bounds.pools[pool].minimum, bounds.pools[pool].capacity);
  }
  return network;
}

Flow AuditNetwork::flow_of(const Pairs& pairs) const {
  Flow flow(lists.pair_count());
  Array<Id> through(root());
  for (PairId pair : pairs) {
    if (pair == kNone) continue;
    const Id job = lists.job_of(pair);
    ++flow[pair];
    ++through[lists.agent_of(pair)];
    ++through[job_node(job)];
    if (lists.bounds.pool_of(job) != kNone) ++through[pool_node(lists.bounds.pool[job])];
  }
  for (Id agent : below(lists.agents.count())) {
    for (Id place : below(lists.places_of(agent))) flow.push_back(place < through[agent] ? 1 : 0);
  }
  flow.insert(flow.end(), through.begin() + job_node(0), through.end());
  return flow;
}

Pairs AuditNetwork::pairs_of(const Flow& flow) const {
  Pairs pairs;
  for (PairId pair : below(ranks_.size())) {
    if (flow[pair] != 0) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<Measure> AuditNetwork::reach() const {
  const auto on_places = [this](auto cost_of_place) {
    return [this, cost_of_place](Id arc) {
      const bool is_place = arc >= ranks_.size() && arc - ranks_.size() < places_before_.size();
      return is_place ? cost_of_place(places_before_[arc - ranks_.size()]) : 0;
    };
  };
  std::vector<Measure> measures{{"size", on_places([](Id /*before*/) { return -1; })}};
  if (lists.has_places()) {
    measures.push_back({"spread", on_places([](Id before) { return static_cast<int>(before); })});
  }
  return measures;
}

Measure AuditNetwork::total_rank() const {
  return {"total rank", [this](Id arc) { return static_cast<int>(rank_of(arc)); }};
}

Measure AuditNetwork::at_rank(Id rank, int cost) const {
  return {concat("rank ", std::to_string(rank)),
          [this, rank, cost](Id arc) { return rank_of(arc) == rank ? cost : 0; }};
}

Measure AuditNetwork::beyond_rank(Id rank) const {
  return {concat("beyond rank ", std::to_string(rank)),
          [this, rank](Id arc) { return rank_of(arc) > rank ? 1 : 0; }};
}

}  // namespace popmatch::detail
