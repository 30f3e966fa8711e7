// The network and the objectives of docs/certificates.md, as the audit reads them off the market.
//
// The solvers have their own in flow/. The two are written apart on purpose: a mistake in one then shows as a
// failed check, and not as a wrong answer that passes.
#pragma once

#include <string>
#include <vector>

#include "flow/network.h"
#include "market/lists.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

/// Something to make least, under the name by which a certificate knows its prices.
struct Measure {
  std::string name;
  Cost cost;
};

/// The nodes are the agents, the jobs, the pools and the root. Each pair is the arc of the same id. After
/// those come an arc from the root for each open place, and one out of each job and each pool.
class AuditNetwork {
 public:
  explicit AuditNetwork(const Lists& lists);

  const Lists& lists;

  [[nodiscard]] Id job_node(Id job) const { return lists.agents.count() + job; }
  [[nodiscard]] Id pool_node(Id pool) const { return job_node(lists.jobs.count()) + pool; }
  [[nodiscard]] Id root() const { return pool_node(size_of(lists.bounds.pools)); }

  /// Its circulations are the matchings that hold no pair beyond the rank.
  [[nodiscard]] Network within(Id rank_limit = kNone) const;

  [[nodiscard]] Flow flow_of(const Pairs& pairs) const;
  [[nodiscard]] Pairs pairs_of(const Flow& flow) const;

  /// The rank of a pair's arc, and 0 for any other.
  [[nodiscard]] Id rank_of(Id arc) const { return arc < ranks_.size() ? ranks_[arc] : 0; }

  // The measures refer to this network, which must outlive them.

  /// Those of placing as many as possible, in order.
  [[nodiscard]] std::vector<Measure> reach() const;
  [[nodiscard]] Measure total_rank() const;
  /// `cost` for each pair of just this rank.
  [[nodiscard]] Measure at_rank(Id rank, int cost) const;
  [[nodiscard]] Measure beyond_rank(Id rank) const;

 private:
  Array<Id> ranks_;
  /// For each open place, how many of its agent's places come before it, pinned ones included.
  Array<Id> places_before_;
};

}  // namespace popmatch::detail
