#include "market/lottery.h"

#include <algorithm>
#include <utility>

#include "base/groups.h"
#include "base/parallel.h"
#include "base/random.h"

namespace popmatch::detail {
namespace {

using Tickets = Array<std::uint64_t>;

using Ticketed = Array<std::pair<std::uint64_t, Id>>;

template <class NameOf>
void sort_by_ticket(Ticketed& items, NameOf name_of) {
  std::sort(items.begin(), items.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : name_of(a.second) < name_of(b.second);
  });
}

/// A few tickets are ordered fastest by counting the lower ones. Fails if two are equal.
bool order_by_counting(const Ticketed& items, Array<Id>& order) {
  std::size_t sum = 0;
  for (const auto& [ticket, id] : items) {
    Id lower = 0;
    for (const auto& other : items) lower += other.first < ticket ? 1 : 0;
    order[lower] = id;
    sum += lower;
  }
  return 2 * sum + items.size() == items.size() * items.size();
}

/// Agents' own ties are drawn pair by pair, so that they do not all crowd the same job.
template <class AgentName, class JobName>
void order_agents_ties(Lists& lists, std::uint64_t seed, AgentName agent_name, JobName job_name) {
  Side& side = lists.agents;
  if (!side.has_ties()) return;
  Tickets jobs(lists.jobs.count());
  for (Id job : below(jobs.size())) jobs[job] = draw_ticket(seed, TicketFor::kJob, job_name(job));
  const Array<Id> other = side.other;
  const Array<Id> mirror = side.mirror;
  Ticketed tie;
  for (Id agent : below(side.count())) {
    const std::uint64_t own = draw_ticket(seed, TicketFor::kAgent, agent_name(agent));
    for (Id entry : side.entries(agent)) {
      tie.emplace_back(scramble(own ^ jobs[other[entry]]), entry);
      if (entry + 1 < side.start[agent + 1] && side.tier[entry + 1] == side.tier[entry]) continue;
      sort_by_ticket(tie, [&](Id member) { return job_name(other[member]); });
      Id at = entry + 1 - size_of(tie);
      for (const auto& [ticket, member] : tie) {
        side.other[at] = other[member];
        side.mirror[at] = mirror[member];
        lists.jobs.mirror[mirror[member]] = at++;
      }
      tie.clear();
    }
  }
}

/// An agent has one ticket for all jobs, which is known to serve agents better than a draw at each job. So
/// the agents, in the order of their tickets, each take the next slot of their ties.
template <class Agents>
void order_jobs_ties(Lists& lists, const Agents& in_order) {
  Side& side = lists.jobs;
  // For each tie, under its job's first slot plus its tier: its next slot.
  Array<Id> next(lists.pair_count());
  for (Id job : below(side.count())) {
    for (Id slot = side.start[job + 1]; slot-- > side.start[job];) {
      next[side.start[job] + side.tier[slot]] = slot;
    }
  }
  for (Id agent : in_order) {
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      const Id slot = next[side.start[job] + (lists.two_sided ? side.tier[lists.slot_of(pair)] : 0)]++;
      lists.agents.mirror[pair] = slot;
      side.other[slot] = agent;
      side.mirror[slot] = pair;
    }
  }
}

/// An agent's slots under one pool keep one level.
void break_pools_ties(Lists& lists, const Array<Id>& in_order) {
  const Groups by_level = group(lists.agents.count() + 2, [&](auto emit) {
    for (Id agent : in_order) {
      for (PairId pair : lists.agents.entries(agent)) {
        emit(lists.pool_level[lists.slot_of(pair)], lists.slot_of(pair));
      }
    }
  });
  Id level = 0;
  Id previous = kNone;
  for (SlotId slot : by_level.items) {
    level += std::exchange(previous, lists.agent_at(slot)) == lists.agent_at(slot) ? 0 : 1;
    lists.pool_level[slot] = level;
  }
  lists.pools_tie = false;
}

}  // namespace

std::uint64_t draw_ticket(std::uint64_t seed, TicketFor side, std::string_view name) {
  std::uint64_t ticket = scramble(scramble(seed) ^ static_cast<std::uint64_t>(side));
  for (char byte : name) ticket = scramble(ticket ^ static_cast<unsigned char>(byte));
  return ticket;
}

Array<Id> ticket_order(const Names& names, std::uint64_t seed, TicketFor side) {
  Ticketed items(names.size());
  for (Id id : below(names.size())) items[id] = {draw_ticket(seed, side, names[id]), id};
  Array<Id> order(names.size());
  if (items.size() <= 32 && order_by_counting(items, order)) return order;
  sort_by_ticket(items, [&](Id id) { return names[id]; });
  for (Id at : below(order.size())) order[at] = items[at].second;
  return order;
}

StrictLists::StrictLists(const MarketData& market, const Lists& stated, std::uint64_t seed)
    : stated_(stated) {
  if (!stated_.has_ties()) return;
  drawn_ = stated;
  order_agents_ties(
      *drawn_, seed, [&](Id agent) { return market.agent_names[agent]; },
      [&](Id job) { return market.job_names[job]; });
  if (stated.jobs.has_ties() || stated.pools_tie) {
    const Array<Id> in_order = ticket_order(market.agent_names, seed, TicketFor::kAgent);
    if (stated.jobs.has_ties()) order_jobs_ties(*drawn_, in_order);
    if (stated.pools_tie) break_pools_ties(*drawn_, in_order);
  }
  drawn_->agents.tier = Array<Id>();
  drawn_->jobs.tier = Array<Id>();
}

Part in_lottery_order(const MarketData& market, const Lists& lists, std::uint64_t seed) {
  Array<Id> agents;
  Array<Id> jobs;
  run_both(
      lists.agents.count(), [&] { agents = ticket_order(market.agent_names, seed, TicketFor::kAgent); },
      [&] { jobs = ticket_order(market.job_names, seed, TicketFor::kJob); });
  Part part = PartCutter(lists).cut(agents, jobs);
  order_agents_ties(
      part.lists, seed, [&](Id agent) { return market.agent_names[agents[agent]]; },
      [&](Id job) { return market.job_names[jobs[job]]; });
  if (lists.jobs.has_ties()) order_jobs_ties(part.lists, below(agents.size()));
  return part;
}

}  // namespace popmatch::detail
