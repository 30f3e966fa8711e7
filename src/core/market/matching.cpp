#include <algorithm>

#include "base/words.h"
#include "market/market_data.h"
#include "popmatch/error.h"
#include "popmatch/matching.h"

namespace popmatch {
namespace detail {
std::vector<IdPair> pairs_in(const Matching& matching) {
  std::vector<IdPair> pairs;
  for_each_pair(matching, [&](Id agent, Id job) { pairs.emplace_back(agent, job); });
  return pairs;
}

namespace {

Matching matching_with(Id agent_count, const PairSet& pairs) {
  Matching matching(agent_count);
  for (const auto& [agent, job] : pairs) {
    Id& first = Access::jobs(matching)[agent];
    if (first == kNone) {
      first = job;
    } else {
      Access::further(matching).emplace_back(agent, job);
    }
  }
  return matching;
}

template <class Further>
auto further_of(Further& further, Id agent) {
  return std::equal_range(further.begin(), further.end(), IdPair{agent, 0},
                          [](IdPair a, IdPair b) { return a.first < b.first; });
}

}  // namespace

void add_pairs(Matching& matching, const PairSet& pairs) {
  if (pairs.empty()) return;
  std::vector<IdPair> all = pairs_in(matching);
  all.insert(all.end(), pairs.begin(), pairs.end());
  matching = matching_with(matching.agent_count(), PairSet(std::move(all)));
}

void remove_pairs(Matching& matching, const PairSet& pairs) {
  if (pairs.empty()) return;
  std::vector<IdPair> kept = pairs_in(matching);
  std::erase_if(kept, [&](IdPair pair) { return pairs.has(pair.first, pair.second); });
  matching = matching_with(matching.agent_count(), PairSet(std::move(kept)));
}

PairSet set_of(const std::vector<Pair>& pairs) {
  std::vector<IdPair> ids;
  ids.reserve(pairs.size());
  for (Pair pair : pairs) ids.emplace_back(id_of(pair.agent), id_of(pair.job));
  return PairSet(std::move(ids));
}

Id placed_agents(const Matching& matching) { return matching.size() - size_of(Access::further(matching)); }

Matching to_matching(const Lists& lists, const Pairs& pairs) {
  if (lists.has_places()) {
    const Bits held = bits_of(lists, pairs);
    std::vector<IdPair> in_order;
    for (Id agent : below(lists.agents.count())) {
      const auto first = static_cast<std::ptrdiff_t>(in_order.size());
      for (PairId pair : lists.agents.entries(agent)) {
        if (held[pair]) in_order.emplace_back(agent, lists.job_of(pair));
      }
      std::sort(in_order.begin() + first, in_order.end());
    }
    return matching_with(lists.agents.count(), PairSet(std::move(in_order)));
  }
  Matching matching(lists.agents.count());
  for (Id at : below(pairs.size())) {
    if (pairs[at] != kNone) Access::jobs(matching)[lists.agent_of(pairs[at], at)] = lists.job_of(pairs[at]);
  }
  return matching;
}

}  // namespace detail

using detail::checked_id;
using detail::id_of;

Matching::Matching(std::uint32_t agent_count) : jobs_(agent_count, detail::kNone) {}

std::uint32_t Matching::agent_count() const { return detail::size_of(jobs_); }

std::uint32_t Matching::size() const {
  return agent_count() - static_cast<std::uint32_t>(std::count(jobs_.begin(), jobs_.end(), detail::kNone)) +
         detail::size_of(further_);
}

std::optional<JobId> Matching::job_of(AgentId agent) const {
  const detail::Id job = jobs_[checked_id(id_of(agent), agent_count(), "agent")];
  if (const auto [first, last] = detail::further_of(further_, id_of(agent)); first != last) {
    throw Error(
        detail::concat("agent number ", std::to_string(id_of(agent)), " has several jobs; ask for jobs_of"));
  }
  return job == detail::kNone ? std::nullopt : std::optional(JobId{job});
}

std::vector<JobId> Matching::jobs_of(AgentId agent) const {
  const detail::Id job = jobs_[checked_id(id_of(agent), agent_count(), "agent")];
  if (job == detail::kNone) return {};
  std::vector jobs{JobId{job}};
  for (auto [next, last] = detail::further_of(further_, id_of(agent)); next != last; ++next) {
    jobs.push_back(JobId{next->second});
  }
  return jobs;
}

void Matching::assign(AgentId agent, std::optional<JobId> job) {
  jobs_[checked_id(id_of(agent), agent_count(), "agent")] = job ? id_of(*job) : detail::kNone;
  const auto [first, last] = detail::further_of(further_, id_of(agent));
  further_.erase(first, last);
}

void Matching::add(AgentId agent, JobId job) {
  detail::Id& lowest = jobs_[checked_id(id_of(agent), agent_count(), "agent")];
  const detail::IdPair other{id_of(agent), std::max(lowest, id_of(job))};
  const bool is_further = lowest != id_of(job) && other.second != detail::kNone;
  lowest = std::min(lowest, id_of(job));
  const auto at = std::lower_bound(further_.begin(), further_.end(), other);
  if (is_further && (at == further_.end() || *at != other)) further_.insert(at, other);
}

Ranks ranks_of(const Market& market, const Matching& matching) {
  Ranks ranks;
  const detail::PairSet& pins = detail::data_of(market).constraints.pins;
  detail::for_each_pair(matching, [&](detail::Id agent, detail::Id job) {
    const auto rank = market.rank(AgentId{agent}, JobId{job});
    if (!rank) return;
    if (!pins.has(agent, job)) ranks.worst = std::max(ranks.worst, *rank);
    ranks.profile.resize(std::max(*rank, detail::size_of(ranks.profile)));
    ++ranks.profile[*rank - 1];
    ranks.total += *rank;
  });
  return ranks;
}

}  // namespace popmatch
