#include "report/outcomes.h"

#include <algorithm>

#include "audit/claims.h"
#include "audit/faults.h"
#include "audit/holders.h"
#include "base/random.h"
#include "market/lottery.h"
#include "market/problem.h"
#include "report/constraints.h"
#include "report/priorities.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

bool same_lists(const Side& agents, Id a, Id b) {
  const auto entries = [&](Id agent) {
    std::vector<std::pair<Id, Id>> found;
    for (PairId pair : agents.entries(agent)) {
      found.emplace_back(agents.level(pair) - agents.level(agents.start[agent]), agents.other[pair]);
    }
    std::sort(found.begin(), found.end());
    return found;
  };
  return entries(a) == entries(b);
}

void cast(Votes& votes, int vote) {
  votes.for_rival += vote > 0 ? 1 : 0;
  votes.for_incumbent += vote < 0 ? 1 : 0;
}

}  // namespace

Grounds grounds_of(const Result& result) {
  const RuleRow& rule = row_of(result.options.rule);
  if (needs_stages(data_of(result.market), result.options.aims)) {
    return {.places_all = places_all(result.options.aims),
            .profile = rule.profile,
            .staged = Grounds::Staged{!result.stages.empty() && !result.best_found, rank_limit_of(result),
                                      priorities_in_words(result)}};
  }
  const Lists& lists = data_of(result.market).lists;
  const bool jobs_count = breaks_ties(rule, {}, lists);
  const bool drew =
      result.after_lottery || !lists.two_sided || (!jobs_count && rule.claims(Claim::kAgentPopular));
  return {jobs_count,
          drew ? std::optional(result.options.seed) : std::nullopt,
          jobs_count || rule.claims(Claim::kAgentPopular) || result.agent_margin == 0U,
          places_all(result.options.aims),
          rule.profile,
          find_obstacles(without_filled(result))};
}

Outcomes::Outcomes(const Market& market, const Matching& matching, Grounds grounds)
    : seating_(market, matching),
      grounds_(std::move(grounds)),
      placement_(market.agent_count(), kNone),
      weakest_slot_(market.job_count(), kNone) {
  const Lists& lists = data_of(market).lists;
  const auto weakness = [&](SlotId slot) {
    return std::pair(grounds_.jobs_count ? lists.jobs.level(slot) : 0, ticket(lists.agent_at(slot)));
  };
  for (const Seat& seat : seating_.seats()) {
    if (seat.pair == kNone || seat.is_pinned) continue;
    if (seating_.of_agent(seat.agent).size() == data_of(market).constraints.places_of(seat.agent)) {
      placement_[seat.agent] = seat.pair;
    }
    Id& weakest = weakest_slot_[seat.job];
    if (weakest == kNone || weakness(lists.slot_of(seat.pair)) > weakness(weakest)) {
      weakest = lists.slot_of(seat.pair);
    }
    if (!grounds_.jobs_count && grounds_.lottery && !market.has_constraints()) {
      twins_.emplace(list_hash(seat.agent) ^ scramble(seat.job), seat.agent);
    }
  }
}

std::uint64_t Outcomes::ticket(Id agent) const {
  return draw_ticket(grounds_.lottery.value_or(0), TicketFor::kAgent, market().agent_names[agent]);
}

std::uint64_t Outcomes::list_hash(Id agent) const {
  const Side& agents = market().lists.agents;
  std::uint64_t hash = 0;
  for (PairId pair : agents.entries(agent)) {
    hash += scramble(std::uint64_t{agents.level(pair) - agents.level(agents.start[agent]) + 1} << 32 |
                     agents.other[pair]);
  }
  return hash;
}

Refusal Outcomes::refusal(Id agent, PairId pair) const {
  const Lists& lists = market().lists;
  const Id job = lists.job_of(pair);
  Refusal refusal{job, market().rank(agent, pair), Refusal::Kind::kClosed};
  if (lists.seats[job] == 0) return refusal;
  if (!grounds_.obstacles.empty()) refusal.obstacle = grounds_.obstacles[pair];
  if (grounds_.staged && refusal.rank > grounds_.staged->rank_limit) {
    refusal.obstacle = Obstacle::kBeyondRankLimit;
  }
  refusal.constraint = constraint_in_the_way(seating_, agent, job);
  const Id held = seating_.load(job) < market().stated_seats[job] ? kNone : weakest_slot_[job];
  const int seat_vote = grounds_.jobs_count ? lists.jobs.vote(lists.slot_of(pair), held) : 0;
  refusal.holder = held == kNone ? kNone : lists.agent_at(held);
  const bool lost_tie =
      grounds_.jobs_count && grounds_.lottery && seat_vote == 0 && ticket(refusal.holder) < ticket(agent);
  if (seat_vote < 0) {
    refusal.kind = Refusal::Kind::kOutranked;
  } else if (lost_tie) {
    refusal.kind = Refusal::Kind::kLostTie;
  } else {
    refusal.kind = Refusal::Kind::kMove;
  }
  refusal.blocks = seat_vote > 0;
  cast(refusal.votes, 1);
  cast(refusal.votes, seat_vote);
  cast(refusal.votes, held == kNone ? 0 : -1);
  cast(refusal.votes, grounds_.jobs_count && placement_[agent] != kNone ? -1 : 0);
  return refusal;
}

std::vector<Refusal> Outcomes::refusals(Id agent) const {
  const MarketData& data = market();
  if (data.constraints.pins.of(agent).size() == data.constraints.places_of(agent)) return {};
  const Id own_rank = placement_[agent] == kNone ? kNone : data.rank(agent, placement_[agent]);
  const std::uint64_t hash = twins_.empty() ? 0 : list_hash(agent);
  std::vector<Refusal> found;
  for (PairId pair : data.lists.agents.entries(agent)) {
    if (data.rank(agent, pair) >= own_rank) break;
    if (seating_.holds(agent, data.lists.job_of(pair))) continue;
    Refusal& refused = found.emplace_back(refusal(agent, pair));
    const auto twin = refused.holder == kNone ? twins_.end() : twins_.find(hash ^ scramble(refused.job));
    if (twin == twins_.end() || !same_lists(data.lists.agents, agent, twin->second)) continue;
    refused.kind = Refusal::Kind::kLostToTwin;
    refused.holder = twin->second;
  }
  for (DroppedChoice choice : data.dropped_by(agent)) {
    if (choice.rank >= own_rank) break;
    found.push_back(
        {choice.job, choice.rank,
         data.stated_seats[choice.job] == 0 ? Refusal::Kind::kClosed : Refusal::Kind::kNotListed});
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Refusal& a, const Refusal& b) { return a.rank < b.rank; });
  return found;
}

}  // namespace popmatch::detail
