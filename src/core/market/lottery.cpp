#include "market/lottery.h"

#include <algorithm>
#include <utility>

#include "base/parallel.h"
#include "base/random.h"

namespace popmatch::detail {
namespace {

using Tickets = Array<std::uint64_t>;

Tickets draw_all(const Names& names, std::uint64_t seed, TicketFor side) {
  Tickets tickets(names.size());
  for (Id id : below(names.size())) tickets[id] = draw_ticket(seed, side, names[id]);
  return tickets;
}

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

Array<Id> ticket_order(const Names& names, std::uint64_t seed, TicketFor side) {
  Ticketed items(names.size());
  for (Id id : below(names.size())) items[id] = {draw_ticket(seed, side, names[id]), id};
  Array<Id> order(names.size());
  if (items.size() <= 32 && order_by_counting(items, order)) return order;
  sort_by_ticket(items, [&](Id id) { return names[id]; });
  for (Id at : below(order.size())) order[at] = items[at].second;
  return order;
}

template <class TicketOf>
void order_ties(Side& side, Side& opposite, const Names& named, TicketOf ticket_of) {
  if (!side.has_ties()) return;
  const Array<Id> other = side.other;
  const Array<Id> mirror = side.mirror;
  Ticketed tie;
  for (Id owner : below(side.count())) {
    for (Id entry : side.entries(owner)) {
      tie.emplace_back(ticket_of(owner, other[entry]), entry);
      if (entry + 1 < side.start[owner + 1] && side.tier[entry + 1] == side.tier[entry]) continue;
      sort_by_ticket(tie, [&](Id member) { return named[other[member]]; });
      Id at = entry + 1 - size_of(tie);
      for (const auto& [ticket, member] : tie) {
        side.other[at] = other[member];
        side.mirror[at] = mirror[member];
        opposite.mirror[mirror[member]] = at++;
      }
      tie.clear();
    }
  }
}

/// An agent has one ticket for all jobs, which is known to serve agents better than a draw at each job.
/// Agents' own ties are drawn pair by pair, so that they do not all crowd the same job.
Lists with_ties_ordered(const MarketData& market, Lists lists, std::uint64_t seed) {
  const Tickets agents = draw_all(market.agent_names, seed, TicketFor::kAgent);
  const Tickets jobs = draw_all(market.job_names, seed, TicketFor::kJob);
  order_ties(lists.agents, lists.jobs, market.job_names,
             [&](Id agent, Id job) { return scramble(agents[agent] ^ jobs[job]); });
  order_ties(lists.jobs, lists.agents, market.agent_names,
             [&](Id /*job*/, Id agent) { return agents[agent]; });
  return lists;
}

}  // namespace

std::uint64_t draw_ticket(std::uint64_t seed, TicketFor side, std::string_view name) {
  std::uint64_t ticket = scramble(scramble(seed) ^ static_cast<std::uint64_t>(side));
  for (char byte : name) ticket = scramble(ticket ^ static_cast<unsigned char>(byte));
  return ticket;
}

StrictLists::StrictLists(const MarketData& market, const Lists& stated, std::uint64_t seed)
    : stated_(stated) {
  if (!stated_.has_ties()) return;
  drawn_ = with_ties_ordered(market, stated, seed);
  drawn_->agents.tier = Array<Id>();
  drawn_->jobs.tier = Array<Id>();
}

Part in_lottery_order(const MarketData& market, const Lists& lists, std::uint64_t seed) {
  Array<Id> agents;
  Array<Id> jobs;
  run_both(
      lists.agents.count(), [&] { agents = ticket_order(market.agent_names, seed, TicketFor::kAgent); },
      [&] { jobs = ticket_order(market.job_names, seed, TicketFor::kJob); });
  if (!lists.agents.has_ties() && !lists.jobs.has_ties()) return PartCutter(lists).cut(agents, jobs);
  const Lists ordered = with_ties_ordered(market, lists, seed);
  return PartCutter(ordered).cut(agents, jobs);
}

}  // namespace popmatch::detail
