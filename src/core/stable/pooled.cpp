#include "stable/pooled.h"

#include <algorithm>
#include <utility>

#include "base/groups.h"

namespace popmatch::detail {
namespace {

/// A job that is in no pool counts here as a pool of its own, with no capacity. All pairs stand in one order:
/// pool by pool, then agent by agent in the pool's ranking, and then in the agent's own order. So within a
/// pool or a job, a later position is a worse pair.
class PooledMarket {
 public:
  PooledMarket(const Lists& lists, const Placement& favoured)
      : lists_(lists),
        placement_(lists.agents.count(), kNone),
        job_load_(lists.jobs.count()),
        load_(lists.bounds.pools.size() + lists.jobs.count()) {
    const Groups by_level = group(lists.pair_count() + lists.agents.count() + 2, [&](auto emit) {
      for (bool first : {true, false}) {
        for (Id agent : below(lists.agents.count())) {
          const Id own = favoured.empty() || favoured[agent] == kNone ? kNone : pool_at(favoured[agent]);
          for (PairId pair : lists.agents.entries(agent)) {
            if ((pool_at(pair) == own) == first) emit(level_of(pair), pair);
          }
        }
      }
    });
    order_ = group(size_of(load_), [&](auto emit) {
      for (PairId pair : by_level.items) emit(pool_at(pair), pair);
    });
    of_job_ = group(lists.jobs.count(), [&](auto emit) {
      for (Id position : below(order_.items.size())) emit(lists.job_of(order_.items[position]), position);
    });
  }

  /// Agents apply. A job or a pool that overflows lets its worst go, and one that is full bars all
  /// below its worst.
  Placement best_for_agents() && {
    Array<Id> position_of(lists_.pair_count());
    for (Id position : below(position_of.size())) position_of[order_.items[position]] = position;
    // For each job and pool, the end of what is not barred.
    Array<Id> job_end(of_job_.start.begin() + 1, of_job_.start.end());
    Array<Id> end(order_.start.begin() + 1, order_.start.end());
    const auto worst_at_job = [&](Id job) {
      while (!is_held(order_.items[of_job_.items[job_end[job] - 1]])) --job_end[job];
      return order_.items[of_job_.items[job_end[job] - 1]];
    };
    const auto worst_under = [&](Id pool) {
      while (!is_held(order_.items[end[pool] - 1])) --end[pool];
      return order_.items[end[pool] - 1];
    };
    Array<Id> next = lists_.agents.start;
    for (Id first : below(placement_.size())) {
      for (Id agent = first; agent != kNone && next[agent] < lists_.agents.start[agent + 1];) {
        const PairId pair = next[agent]++;
        const Id job = lists_.job_of(pair);
        const Id pool = pool_at(pair);
        if (lists_.seats[job] == 0 || capacity(pool) == 0 || position_of[pair] >= end[pool] ||
            position_of[pair] > of_job_.items[job_end[job] - 1]) {
          continue;
        }
        hold(agent, pair);
        PairId lost = kNone;
        if (job_load_[job] > lists_.seats[job]) {
          lost = worst_at_job(job);
        } else if (load_[pool] > capacity(pool)) {
          lost = worst_under(pool);
        }
        // Whoever was let go applies next.
        agent = lost == kNone ? kNone : lists_.agent_of(lost);
        if (agent != kNone) hold(agent, kNone);
        // Looking for the worst holder moves the end up to it, which bars all that are worse.
        if (job_load_[job] == lists_.seats[job]) worst_at_job(job);
        if (load_[pool] == capacity(pool)) worst_under(pool);
      }
    }
    return std::move(placement_);
  }

  /// A pool with room makes its first offer that would be accepted. Every pair that it has passed is
  /// either refused or at a full job, so a seat that comes free goes at once to the first of those that it
  /// may.
  Placement best_for_pools() && {
    Array<Id> next = order_.start;
    Array<Id> next_of_job = of_job_.start;
    const auto is_wanted = [&](PairId pair) { return pair < placement_[lists_.agent_of(pair)]; };
    const auto passed_over_at = [&](Id job, Id pool) -> PairId {
      for (Id& at = next_of_job[job]; at < of_job_.start[job + 1] && of_job_.items[at] < next[pool]; ++at) {
        if (is_wanted(order_.items[of_job_.items[at]])) return order_.items[of_job_.items[at]];
      }
      return kNone;
    };
    Array<Id> waiting = all_ids(size_of(load_));
    while (!waiting.empty()) {
      const Id pool = waiting.back();
      if (load_[pool] == capacity(pool) || next[pool] == order_.start[pool + 1]) {
        waiting.pop_back();
        continue;
      }
      PairId offer = order_.items[next[pool]++];
      if (!is_wanted(offer) || job_load_[lists_.job_of(offer)] == lists_.seats[lists_.job_of(offer)]) {
        continue;
      }
      while (offer != kNone) {
        const PairId left = hold(lists_.agent_of(offer), offer);
        if (left == kNone) break;
        offer = passed_over_at(lists_.job_of(left), pool_at(left));
        if (offer == kNone) waiting.push_back(pool_at(left));
      }
    }
    return std::move(placement_);
  }

 private:
  [[nodiscard]] Id pool_at(PairId pair) const {
    const Id pool = lists_.bounds.pool_of(lists_.job_of(pair));
    return pool != kNone ? pool : size_of(lists_.bounds.pools) + lists_.job_of(pair);
  }
  [[nodiscard]] Id capacity(Id pool) const {
    return pool < lists_.bounds.pools.size() ? lists_.bounds.pools[pool].capacity : kNone;
  }
  [[nodiscard]] Id level_of(PairId pair) const {
    const SlotId slot = lists_.slot_of(pair);
    return lists_.bounds.pool_of(lists_.job_of(pair)) == kNone ? lists_.jobs.level(slot)
                                                               : lists_.pool_level[slot];
  }
  [[nodiscard]] bool is_held(PairId pair) const { return placement_[lists_.agent_of(pair)] == pair; }

  /// Returns the pair that the agent held before.
  PairId hold(Id agent, PairId pair) {
    const PairId before = std::exchange(placement_[agent], pair);
    if (pair != kNone) {
      ++job_load_[lists_.job_of(pair)];
      ++load_[pool_at(pair)];
    }
    if (before != kNone) {
      --job_load_[lists_.job_of(before)];
      --load_[pool_at(before)];
    }
    return before;
  }

  const Lists& lists_;
  /// The pair at each position.
  Groups order_;
  /// Each job's positions.
  Groups of_job_;
  Placement placement_;
  Array<Id> job_load_, load_;
};

}  // namespace

Placement stable_with_pools(const Lists& lists, bool for_agents, const Placement& favoured, Work& work) {
  work.add(6 * lists.bulk());
  PooledMarket market(lists, favoured);
  return for_agents ? std::move(market).best_for_agents() : std::move(market).best_for_pools();
}

}  // namespace popmatch::detail
