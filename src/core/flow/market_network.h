// A market's matchings as the circulations of a network: root → agent → job → pool → root.
#pragma once

#include <string>
#include <vector>

#include "flow/network.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The nodes are the agents, the jobs, the pools and the root. The arcs are the pairs, under their own
/// ids, then one into an agent for each of its places, then one out of each job and of each pool.
class MarketNetwork {
 public:
  explicit MarketNetwork(const Lists& lists);

  const Lists& lists;

  [[nodiscard]] Id job_node(Id job) const { return lists.agents.count() + job; }
  [[nodiscard]] Id pool_node(Id pool) const { return job_node(lists.jobs.count()) + pool; }
  [[nodiscard]] Id root() const { return pool_node(size_of(lists.bounds.pools)); }

  [[nodiscard]] bool is_pair(Id arc) const { return arc < lists.pair_count(); }
  [[nodiscard]] bool is_place(Id arc) const { return !is_pair(arc) && arc < first_outlet(); }
  /// That of the agent's first open place. The others follow it.
  [[nodiscard]] Id place_arc(Id agent) const {
    return lists.pair_count() + (lists.has_places() ? first_place_[agent] : agent);
  }
  /// With several places: how many of its agent's places come before this one, pins included.
  [[nodiscard]] Id places_before(Id arc) const { return places_before_[arc - lists.pair_count()]; }
  /// The arc out of a job's or a pool's node.
  [[nodiscard]] Id outlet(Id node) const { return first_outlet() + node - job_node(0); }
  [[nodiscard]] Id parent(Id node) const;

  [[nodiscard]] Id rank(PairId pair) const { return ranks_[pair]; }
  /// Of any pair.
  [[nodiscard]] Id worst_rank() const;
  /// Of the pairs that have flow.
  [[nodiscard]] Id worst_rank(const Flow& flow) const;

  /// With the pairs beyond `rank_limit` closed.
  [[nodiscard]] Network build(Id rank_limit = kNone) const;
  [[nodiscard]] Flow flow_of(const Pairs& pairs) const;
  [[nodiscard]] Pairs pairs_of(const Flow& flow) const;
  /// Lists whose matchings are the circulations of `narrowed`, which is this network with tighter bounds.
  [[nodiscard]] Lists lists_within(const Network& narrowed) const;

 private:
  [[nodiscard]] Id first_outlet() const { return place_arc(lists.agents.count()); }

  Array<Id> ranks_;
  Array<Id> first_place_{0};
  Array<Id> places_before_;
};

}  // namespace popmatch::detail
