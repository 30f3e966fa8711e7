#include "market/parts.h"

#include <algorithm>
#include <utility>

#include "base/parallel.h"

namespace popmatch::detail {

void Part::copy_back(const Placement& placement, const Lists& whole, Placement& into) const {
  for (Id agent : below(agents.size())) {
    const PairId pair = placement[agent];
    into[agents[agent]] = pair == kNone ? pair : whole.agents.find(agents[agent], jobs[lists.job_of(pair)]);
  }
}

Placement Part::cut_out(const Placement& placement, const Lists& whole) const {
  Placement own(agents.size(), kNone);
  for (Id agent : below(agents.size())) {
    const PairId pair = placement[agents[agent]];
    if (pair != kNone) own[agent] = lists.agents.start[agent] + pair - whole.agents.start[agents[agent]];
  }
  return own;
}

Pairs Part::in_whole(const Pairs& pairs, const Lists& whole) const {
  Pairs moved = pairs;
  for (PairId& pair : moved) {
    if (pair != kNone) pair = whole.agents.find(agents[lists.agent_of(pair)], jobs[lists.job_of(pair)]);
  }
  return moved;
}

void Part::copy_back(const Witness& witness, Witness& into) const {
  for (Id agent : below(witness.size())) into[agents[agent]] = witness[agent];
}

PartCutter::PartCutter(const Lists& whole)
    : whole_(whole),
      agents_(whole.agents.count()),
      jobs_(whole.jobs.count()),
      pools_(whole.bounds.pools.size(), kNone) {}

void PartCutter::cut_bounds(Part& part) {
  const auto picked = [](const auto& values, const Array<Id>& ids) {
    std::remove_cvref_t<decltype(values)> kept(values.empty() ? 0 : ids.size());
    for (Id at : below(kept.size())) kept[at] = values[ids[at]];
    return kept;
  };
  const Bounds& whole = whole_.bounds;
  Bounds& bounds = part.lists.bounds;
  bounds.minimum = picked(whole.minimum, part.jobs);
  bounds.opening = picked(whole.opening, part.jobs);
  bounds.bloc = picked(whole.bloc, part.agents);
  bounds.must_place = picked(whole.must_place, part.agents);
  bounds.pool = picked(whole.pool, part.jobs);
  for (Id& pool : bounds.pool) {
    if (pool == kNone) continue;
    if (pools_[pool] == kNone) {
      pools_[pool] = size_of(part.pools);
      part.pools.push_back(pool);
    }
    pool = pools_[pool];
  }
  bounds.pools = picked(whole.pools, part.pools);
  if (!whole_.pool_level.empty()) {
    for (Id job : part.jobs) {
      for (SlotId slot : whole_.jobs.entries(job)) part.lists.pool_level.push_back(whole_.pool_level[slot]);
    }
  }
  part.lists.pools_tie = whole_.pools_tie;
}

Part PartCutter::cut(std::span<const Id> agents, std::span<const Id> jobs) {
  Part part{{}, {agents.begin(), agents.end()}, {jobs.begin(), jobs.end()}};
  const auto lay_out = [](const Side& from, std::span<const Id> owners, Array<Moved>& moved, Side& to) {
    to.start.resize(owners.size() + 1);
    for (Id id : below(owners.size())) {
      const Range entries = from.entries(owners[id]);
      moved[owners[id]] = {id, to.start[id] - entries.first};
      to.start[id + 1] = to.start[id] + entries.size();
    }
  };
  const auto fill = [](const Side& from, std::span<const Id> owners, const Array<Moved>& opposite, Side& to) {
    to.mirror.resize(to.start.back());
    to.tier.resize(from.has_ties() ? to.start.back() : 0);
    // With the distance to the source noted where it changes, the copy is one loop, with no branch on the
    // lists' lengths. Each name takes the place of a jump that is spent.
    Array<Id> jumps(to.start.back());
    Id ahead = 0;
    for (Id id = 0; to.start[id] < to.start.back(); ++id) {
      const Id before = std::exchange(ahead, from.start[owners[id]] - to.start[id]);
      jumps[to.start[id]] += ahead - before;
    }
    const Id* jump = jumps.data();
    to.other = std::move(jumps);
    ahead = 0;
    for (Id at : below(to.start.back())) {
      ahead += jump[at];
      to.other[at] = from.other[at + ahead];
      to.mirror[at] = from.mirror[at + ahead];
      if (from.has_ties()) to.tier[at] = from.tier[at + ahead];
    }
    for (Id entry : below(to.start.back())) {
      const Moved moved = opposite[to.other[entry]];
      to.other[entry] = moved.id;
      to.mirror[entry] += moved.shift;
    }
  };
  Lists& lists = part.lists;
  lay_out(whole_.agents, agents, agents_, lists.agents);
  lay_out(whole_.jobs, jobs, jobs_, lists.jobs);
  run_both(
      lists.agents.start.back(), [&] { fill(whole_.agents, agents, jobs_, lists.agents); },
      [&] { fill(whole_.jobs, jobs, agents_, lists.jobs); });
  lists.seats.resize(jobs.size());
  for (Id job : below(jobs.size())) lists.seats[job] = whole_.seats[jobs[job]];
  lists.two_sided = whole_.two_sided;
  lists.seats_vote = whole_.seats_vote;
  if (!whole_.stated_rank.empty()) {
    for (Id agent : agents) {
      for (PairId pair : whole_.agents.entries(agent)) lists.stated_rank.push_back(whole_.stated_rank[pair]);
    }
  }
  if (whole_.has_places()) {
    for (Id agent : agents) {
      lists.places.push_back(whole_.places[agent]);
      lists.places_settled.push_back(whole_.places_settled[agent]);
    }
  }
  if (!whole_.bounds.empty()) cut_bounds(part);
  return part;
}

Components find_components(const Lists& lists, const Bits* pairs) {
  Array<Id> of_agent(lists.agents.count(), kNone);
  Array<Id> of_job(lists.jobs.count(), kNone);
  const Groups jobs_under = group_by_key(size_of(lists.bounds.pools), lists.bounds.pool);
  Array<Id> queue;
  Id count = 0;
  const auto connects = [&](PairId pair) { return pairs == nullptr || (*pairs)[pair]; };
  const auto enter = [&](Id job) {
    of_job[job] = count;
    for (SlotId slot : lists.jobs.entries(job)) {
      const Id agent = lists.agent_at(slot);
      if (of_agent[agent] != kNone || !connects(lists.pair_at(slot))) continue;
      of_agent[agent] = count;
      queue.push_back(agent);
    }
  };
  for (Id root : below(lists.agents.count())) {
    if (of_agent[root] != kNone) continue;
    of_agent[root] = count;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (PairId pair : lists.agents.entries(queue[next])) {
        const Id job = lists.agents.other[pair];
        if (!connects(pair) || of_job[job] != kNone) continue;
        const Id pool = lists.bounds.pool_of(job);
        for (Id each : pool == kNone ? std::span(&job, 1) : jobs_under[pool]) enter(each);
      }
    }
    ++count;
  }
  Groups agents = group_by_key(count, of_agent);
  return {std::move(of_agent), std::move(agents), group_by_key(count, of_job)};
}

}  // namespace popmatch::detail
