#include "report/hindrance.h"

#include <algorithm>

#include "base/words.h"

namespace popmatch::detail {
namespace {

std::string team_hindrance(const Seating& seating, Id agent, Id job) {
  const MarketData& market = seating.market();
  const auto members = market.constraints.teams[market.lists.bounds.bloc[agent]];
  for (Id mate : members) {
    const std::string lead = concat("their team-mate ", market.agent_names[mate]);
    if (mate == agent) continue;
    if (!market.constraints.pins.of(mate).empty()) return concat(lead, " is pinned elsewhere.");
    if (market.constraints.bans.has(mate, job)) return concat(lead, " is banned from it.");
    if (market.rank_of_job(mate, job) == 0) {
      return concat(lead,
                    market.lists.two_sided ? " and it did not both list each other." : " did not choose it.");
    }
  }
  const Id empty = market.stated_seats[job] - seating.load(job);
  return concat("their team of ", number(members.size()),
                empty < members.size()
                    ? concat(" goes together, and it has ", count_of(empty, "empty seat"), ".")
                    : " goes together, and was placed for the best ranks overall.");
}

/// Whether leaving would break a minimum.
std::string need_of(const Seating& seating, const Seat& own, Id job) {
  const MarketData& market = seating.market();
  const Bounds& bounds = market.lists.bounds;
  const std::string lead = concat("it has an empty seat, but ", market.agent_names[own.agent], " is needed ");
  if (seating.load(own.job) == bounds.minimum_if_open(own.job)) {
    return concat(lead, "at ", market.job_names[own.job], ", which has just its minimum of ",
                  number(seating.load(own.job)), ".");
  }
  const Id supervisor = bounds.pool_of(own.job);
  if (supervisor == kNone || supervisor == bounds.pool_of(job) ||
      seating.under(supervisor).agents > bounds.pools[supervisor].minimum) {
    return {};
  }
  return concat(lead, "by ", market.constraints.supervisor_names[supervisor],
                ", who has just their minimum of ", number(seating.under(supervisor).agents), ".");
}

}  // namespace

std::string why_closed(const Seating& seating, Id job) {
  const Bounds& bounds = seating.market().lists.bounds;
  const Id supervisor = bounds.pool_of(job);
  if (supervisor != kNone && seating.under(supervisor).open_jobs >= bounds.pools[supervisor].most_open) {
    return concat(seating.market().constraints.supervisor_names[supervisor], " may open only ",
                  count_of(bounds.pools[supervisor].most_open, "job"));
  }
  return bounds.minimum_if_open(job) > 1 ? concat("it runs only with at least ", number(bounds.minimum[job]))
                                         : "the best ranks overall leave it empty";
}

std::string hindrance(const Seating& seating, Id agent, Id job) {
  const MarketData& market = seating.market();
  if (!market.has_constraints()) return {};
  const Bounds& bounds = market.lists.bounds;
  if (market.constraints.bans.has(agent, job)) {
    return concat("it is banned for ", market.agent_names[agent], ".");
  }
  if (seating.is_closed(job)) return concat("it stays closed: ", why_closed(seating, job), ".");
  if (bounds.bloc_of(agent) != kNone) return team_hindrance(seating, agent, job);
  const auto holders = seating.at_job(job);
  if (holders.size() == market.stated_seats[job]) {
    return std::all_of(holders.begin(), holders.end(), [&](Id at) { return seating.seats()[at].is_pinned; })
               ? "all its seats are pinned."
               : "";
  }
  const auto own = seating.of_agent(agent);
  const Id supervisor = bounds.pool_of(job);
  if (supervisor != kNone && seating.under(supervisor).agents == bounds.pools[supervisor].capacity &&
      (own.empty() || bounds.pool_of(own.back().job) != supervisor)) {
    return concat("it has an empty seat, but its supervisor ",
                  market.constraints.supervisor_names[supervisor], " is full, with ",
                  number(seating.under(supervisor).agents), ".");
  }
  return own.size() < market.constraints.places_of(agent) ? "" : need_of(seating, own.back(), job);
}

}  // namespace popmatch::detail
