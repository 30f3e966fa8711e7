#include "audit/faults.h"

#include <algorithm>

#include "market/tally.h"
#include "popmatch/error.h"

namespace popmatch::detail {

namespace {

/// The seats, and then each kind of constraint by its own check.
void check_limits(const Tally& tally, Faults& faults) {
  const Array<Id>& seats = tally.market.stated_seats;
  for (Id job : below(seats.size())) {
    if (tally.load(job) <= seats[job]) continue;
    faults.add(tally.quoted_job(job), " has ", count_of(seats[job], "seat"),
               tally.is_whole ? " but is given " : " but the pins give it ",
               count_of(tally.load(job), "agent"));
  }
  for (const auto& constraint : tally.market.constraints.kinds) constraint->check(tally, faults);
}

/// A pair must have been chosen, unless it is marked as filled in, and then it must not.
void check_choice(const MarketData& market, Id agent, Id job, bool is_filled, Faults& faults) {
  const bool is_chosen =
      market.lists.agents.find(agent, job) != kNone || market.constraints.pins.has(agent, job);
  if (is_chosen != is_filled || faults.is_full()) return;
  if (is_chosen) {
    faults.add(in_quotes(market.agent_names[agent]), " with ", in_quotes(market.job_names[job]),
               " is marked as not chosen, but was chosen");
  } else if (!market.constraints.bans.has(agent, job)) {
    faults.add(no_pair_fault(market, agent, job));
  }
}

/// Checks what each agent has by itself, and returns the pairs that name a job of the market.
PairSet checked_pairs(const MarketData& market, const Matching& matching, const PairSet& filled,
                      Faults& faults) {
  std::vector<IdPair> pairs;
  Id previous_agent = kNone;
  Id jobs_so_far = 0;
  for_each_pair(matching, [&](Id agent, Id job) {
    if (agent != previous_agent) jobs_so_far = 0;
    previous_agent = agent;
    const Id places = market.constraints.places_of(agent);
    if (jobs_so_far++ == places) {
      faults.add(in_quotes(market.agent_names[agent]), " has ", count_of(places, "place"),
                 " but is given more jobs");
    }
    if (job >= market.job_names.size()) {
      return faults.add(in_quotes(market.agent_names[agent]), " has a job that is not of this market");
    }
    check_choice(market, agent, job, filled.has(agent, job), faults);
    pairs.emplace_back(agent, job);
  });
  return PairSet(std::move(pairs));
}

}  // namespace

std::string no_pair_fault(const MarketData& market, Id agent, Id job) {
  const auto dropped = market.dropped_by(agent);
  const bool asked =
      std::any_of(dropped.begin(), dropped.end(), [&](DroppedChoice choice) { return choice.job == job; });
  return concat(in_quotes(market.agent_names[agent]), " is placed at ", in_quotes(market.job_names[job]),
                asked ? ", which did not list them" : ", which they did not list");
}

std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching,
                                         const PairSet& filled) {
  if (matching.agent_count() != market.lists.agents.count()) {
    return {concat("the matching has ", count_of(matching.agent_count(), "agent"), ", and the market has ",
                   number(market.lists.agents.count()))};
  }
  Faults faults;
  const Tally tally(market, checked_pairs(market, matching, filled, faults));
  for (const auto& [agent, job] : filled) {
    if (!tally.pairs.has(agent, job)) {
      faults.add("a pair that is marked as not chosen is not in the matching");
    }
  }
  check_limits(tally, faults);
  return std::move(faults).take();
}

std::vector<std::string> pin_faults(const MarketData& market) {
  if (market.constraints.pins.empty()) return {};
  Faults faults;
  check_limits(Tally(market, market.constraints.pins, Tally::Of::kPinsAlone), faults);
  return std::move(faults).take();
}

void require_matching(const MarketData& market, const Matching& matching) {
  if (const auto faults = matching_faults(market, matching); !faults.empty()) throw Error(one_a_line(faults));
}

}  // namespace popmatch::detail
