// What stands behind the public Market and Matching.
#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "market/constraints.h"
#include "market/lists.h"
#include "market/names.h"
#include "market/origin.h"
#include "popmatch/market.h"
#include "popmatch/matching.h"

namespace popmatch::detail {

/// A job that an agent listed, but that did not list the agent.
struct DroppedChoice {
  Id agent;
  Id job;
  Id rank;
};

struct MarketContent {
  Lists lists;
  Names agent_names;
  Names job_names;
  Array<Id> stated_seats;
  Constraints constraints;
  std::vector<KeptColumn> kept;
  /// Classes and e-mail addresses that nobody asked to keep. Only the handouts show them.
  std::vector<KeptColumn> details;
  /// Rooms and the like, by job. Only the handouts show them.
  std::vector<KeptColumn> details_of_jobs;
  /// Sorted by agent, then by rank.
  Array<DroppedChoice> dropped;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  Origin origin;
};

struct MarketData : MarketContent {
  [[nodiscard]] Id rank(Id agent, PairId pair) const { return lists.rank(agent, pair); }
  [[nodiscard]] std::span<const DroppedChoice> dropped_by(Id agent) const;
  [[nodiscard]] bool states_several_seats() const;
  [[nodiscard]] bool has_constraints() const {
    return !lists.bounds.empty() || !constraints.pins.empty() || !constraints.bans.empty() ||
           lists.has_places() || constraints.need_stages();
  }
  /// The agent's rank for any job, or 0 if they are no pair.
  [[nodiscard]] Id rank_of_job(Id agent, Id job) const {
    const PairId pair = lists.agents.find(agent, job);
    return pair == kNone ? 0 : rank(agent, pair);
  }

  /// Built on first use: most runs never look a name up again, and the tables are large.
  [[nodiscard]] const NameTable& agent_table() const;
  [[nodiscard]] const NameTable& job_table() const;

 private:
  mutable std::once_flag agents_indexed_, jobs_indexed_;
  mutable NameTable agent_table_, job_table_;
};

struct Access {
  static void set_wording(MarketBuilder& builder, Wording wording);
  static void keep(MarketBuilder& builder, std::string_view header, std::string_view agent,
                   std::string value);
  static const MarketData& data(const Market& market) { return *market.data_; }
  static Market wrap(std::shared_ptr<const MarketData> data) { return Market(std::move(data)); }
  static const std::vector<Id>& jobs(const Matching& matching) { return matching.jobs_; }
  static std::vector<Id>& jobs(Matching& matching) { return matching.jobs_; }
  static const std::vector<IdPair>& further(const Matching& matching) { return matching.further_; }
  static std::vector<IdPair>& further(Matching& matching) { return matching.further_; }
};

inline const MarketData& data_of(const Market& market) { return Access::data(market); }
inline Id id_of(AgentId agent) { return static_cast<Id>(agent); }
inline Id id_of(JobId job) { return static_cast<Id>(job); }

Matching to_matching(const Lists& lists, const Pairs& pairs);

/// Calls `visit(agent, job)`, agent by agent.
template <class Visit>
void for_each_pair(const Matching& matching, Visit visit) {
  const std::vector<Id>& jobs = Access::jobs(matching);
  const std::vector<IdPair>& further = Access::further(matching);
  auto next = further.begin();
  for (Id agent : below(jobs.size())) {
    if (jobs[agent] != kNone) visit(agent, jobs[agent]);
    for (; next != further.end() && next->first == agent; ++next) visit(agent, next->second);
  }
}

/// Agent by agent.
std::vector<IdPair> pairs_in(const Matching& matching);

/// Adds these pairs, and takes those away.
void add_pairs(Matching& matching, const PairSet& pairs);
void remove_pairs(Matching& matching, const PairSet& pairs);

PairSet set_of(const std::vector<Pair>& pairs);

/// How many agents have any job.
Id placed_agents(const Matching& matching);

/// Throws `Error` unless the id is below the count.
Id checked_id(Id id, Id count, std::string_view noun);

}  // namespace popmatch::detail
