#include "market/rankings.h"

#include <algorithm>
#include <utility>

#include "base/groups.h"

namespace popmatch::detail {
namespace {

bool anybody_ranks(const Bounds& bounds) {
  return std::any_of(bounds.pools.begin(), bounds.pools.end(), [](const Pool& each) { return each.ranks; });
}

/// Calls `visit(job, level)` for each job under a pool that ranks. `level` is by agent, and `kNone` for
/// those who are not in the ranking.
template <class Visit>
void for_each_ranked_job(const Bounds& bounds, const IdLists& rankings, Id agent_count, Visit visit) {
  const Groups jobs = group_by_key(size_of(bounds.pools), bounds.pool);
  Array<Id> level(agent_count, kNone);
  for (Id pool : below(jobs.count())) {
    if (!bounds.pools[pool].ranks) continue;
    Id tier = 0;
    for (Id entry : rankings.range(pool)) {
      tier += rankings.tied(entry) ? 0 : 1;
      level[rankings.named(entry)] = std::min(level[rankings.named(entry)], tier);
    }
    for (Id job : jobs[pool]) visit(job, level);
    for (Id entry : rankings.range(pool)) level[rankings.named(entry)] = kNone;
  }
}

/// Each is a level and an agent.
void append_in_order(std::vector<IdPair>& applicants, IdLists& lists) {
  std::sort(applicants.begin(), applicants.end());
  applicants.erase(std::unique(applicants.begin(), applicants.end()), applicants.end());
  for (Id at : below(applicants.size())) {
    lists.entries.push_back(applicants[at].second |
                            (at > 0 && applicants[at].first == applicants[at - 1].first ? kTied : 0));
  }
  lists.end_list();
}

}  // namespace

void list_by_rankings(Draft& draft) {
  const Bounds& bounds = draft.bounds;
  if (!anybody_ranks(bounds)) return;
  const Id job_count = size_of(draft.seats);
  const Groups applicants = group(job_count, [&](auto emit) {
    for (Id agent : below(draft.agent_lists.count())) {
      for (Id entry : draft.agent_lists.range(agent)) emit(draft.agent_lists.named(entry), agent);
    }
  });
  IdLists ranked;
  Array<Id> list_of(job_count, kNone);
  std::vector<IdPair> listed;
  for_each_ranked_job(bounds, draft.rankings, draft.agent_lists.count(), [&](Id job, const Array<Id>& level) {
    listed.clear();
    for (Id agent : applicants[job]) {
      if (level[agent] != kNone) listed.emplace_back(level[agent], agent);
    }
    list_of[job] = ranked.count();
    append_in_order(listed, ranked);
  });
  std::erase_if(draft.accepting_jobs, [&](Id job) { return list_of[job] != kNone; });
  const bool had_lists = draft.job_lists.has_value();
  IdLists own = std::move(draft.job_lists).value_or(IdLists());
  own.pad_to(job_count);
  IdLists& all = draft.job_lists.emplace();
  for (Id job : below(job_count)) {
    const IdLists& from = list_of[job] == kNone ? own : ranked;
    for (Id entry : from.range(list_of[job] == kNone ? job : list_of[job])) {
      all.entries.push_back(from.entries[entry]);
    }
    all.end_list();
    if (!had_lists && list_of[job] == kNone) draft.accepting_jobs.push_back(job);
  }
}

void rank_pools_by_merit(Draft& draft, const Array<Id>& merit) {
  if (draft.bounds.pool.empty()) return;
  IdLists chosen;
  for (Id agent : below(draft.agent_lists.count())) {
    for (Id entry : draft.agent_lists.range(agent)) {
      const Id pool = draft.bounds.pool[draft.agent_lists.named(entry)];
      if (pool != kNone) chosen.entries.push_back(pool);
    }
    chosen.end_list();
  }
  draft.rankings = rank_by_merit(chosen, size_of(draft.bounds.pools), merit);
  for (Pool& pool : draft.bounds.pools) pool.ranks = pool.has_limit();
}

void note_pool_levels(const IdLists& rankings, Lists& lists) {
  if (!anybody_ranks(lists.bounds)) return;
  lists.pool_level.resize(lists.pair_count());
  for_each_ranked_job(lists.bounds, rankings, lists.agents.count(), [&](Id job, const Array<Id>& level) {
    for (SlotId slot : lists.jobs.entries(job)) {
      lists.pool_level[slot] = std::min(level[lists.agent_at(slot)], lists.agents.count() + 1);
    }
  });
  const IdLists kept = rankings_of(lists);
  lists.pools_tie =
      std::any_of(kept.entries.begin(), kept.entries.end(), [](Id entry) { return (entry & kTied) != 0; });
}

IdLists rankings_of(const Lists& lists) {
  const Groups jobs = group_by_key(size_of(lists.bounds.pools), lists.bounds.pool);
  IdLists rankings;
  std::vector<IdPair> applicants;
  for (Id pool : below(jobs.count())) {
    applicants.clear();
    if (lists.bounds.pools[pool].ranks) {
      for (Id job : jobs[pool]) {
        for (SlotId slot : lists.jobs.entries(job)) {
          applicants.emplace_back(lists.pool_level[slot], lists.agent_at(slot));
        }
      }
    }
    append_in_order(applicants, rankings);
  }
  return rankings;
}

}  // namespace popmatch::detail
