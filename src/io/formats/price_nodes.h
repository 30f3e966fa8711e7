// How the nodes of a step of prices are grouped and named in JSON.
#pragma once

#include <array>

#include "audit/ballot.h"
#include "market/market_data.h"

namespace popmatch::detail {

struct NodeGroup {
  enum class Of { kAgents, kJobs, kSupervisors };

  std::string_view key;
  Of named_by;
  Id first_node;
  const Names& names;
};

/// In the order of their nodes.
inline std::array<NodeGroup, 5> node_groups(const MarketData& market) {
  using enum NodeGroup::Of;
  const Id jobs = market.job_names.size();
  const Names& supervisors = market.constraints.pool_names;
  const Id root = market.agent_names.size() + jobs + supervisors.size();
  return {{{"agents", kAgents, 0, market.agent_names},
           {"jobs", kJobs, market.agent_names.size(), market.job_names},
           {"supervisors", kSupervisors, market.agent_names.size() + jobs, supervisors},
           {"empty_seats", kJobs, Ballot::empty_seats_node(root, 0), market.job_names},
           {market.lists.has_places() ? "empty_places" : "held_seats", kAgents,
            Ballot::held_seat_node(root, jobs, 0), market.agent_names}}};
}

}  // namespace popmatch::detail
