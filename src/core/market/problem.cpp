#include "market/problem.h"

#include "market/remainder.h"
#include "market/sublists.h"

namespace popmatch::detail {

std::optional<Placement> locate_matching(const Lists& lists, const std::vector<Id>& jobs) {
  if (jobs.size() != lists.agents.count()) return std::nullopt;
  Placement placement(jobs.size(), kNone);
  for (Id agent : below(jobs.size())) {
    if (jobs[agent] == kNone) continue;
    placement[agent] = lists.agents.find(agent, jobs[agent]);
    if (placement[agent] == kNone) return std::nullopt;
  }
  Array<Id> room = lists.seats;
  for (Id job : jobs) {
    if (job != kNone && room[job]-- == 0) return std::nullopt;
  }
  return placement;
}

namespace {

/// With one place each, the pairs are a placement.
std::optional<Pairs> locate_pairs(const Lists& lists, const Matching& matching) {
  if (!lists.has_places()) {
    return Access::further(matching).empty() ? locate_matching(lists, Access::jobs(matching)) : std::nullopt;
  }
  Pairs pairs;
  Array<Id> places = lists.places;
  Array<Id> seats = lists.seats;
  bool fits = matching.agent_count() == lists.agents.count();
  for_each_pair(matching, [&](Id agent, Id job) {
    fits = fits && pairs.emplace_back(lists.agents.find(agent, job)) != kNone && places[agent]-- > 0 &&
           seats[job]-- > 0;
  });
  return fits ? std::optional(std::move(pairs)) : std::nullopt;
}

}  // namespace

Problem::Problem(const MarketData& market, Id rank_limit, const Matching* framed_by)
    : market(market), rank_limit(rank_limit) {
  const Constraints& stated = market.constraints;
  const Lists& all = market.lists;
  if (!all.bounds.needs_a_frame()) framed_by = nullptr;
  const bool settles = framed_by != nullptr || !stated.pins.empty() || !all.bounds.bloc.empty();
  if (rank_limit == kNone && !settles && stated.bans.empty()) return;

  Bits keep(all.pair_count());
  bool keeps_all = true;
  for (Id agent : below(all.agents.count())) {
    for (PairId pair : all.agents.entries(agent)) {
      const bool allowed = all.rank(agent, pair) <= rank_limit && !stated.bans.has(agent, all.job_of(pair));
      if (allowed) keep.set(pair);
      keeps_all = keeps_all && allowed;
    }
  }
  if (settles) {
    Remainder rest = what_is_left(market, framed_by, keep);
    settled_ = std::move(rest.settled);
    narrowed_ = sublists(all, keep, std::move(rest.seats));
    narrowed_->bounds = std::move(rest.bounds);
    for (Id agent : below(stated.places.size())) {
      narrowed_->places_settled[agent] = size_of(settled_.of(agent));
      narrowed_->places[agent] = stated.places[agent] - narrowed_->places_settled[agent];
    }
    narrowed_->fit_places_to_lists();
  } else if (!keeps_all) {
    narrowed_ = sublists(all, keep, all.seats);
  }
}

Matching Problem::matching_of(const Pairs& pairs) const {
  Matching matching = to_matching(lists(), pairs);
  add_pairs(matching, settled_);
  return matching;
}

std::optional<Pairs> Problem::locate(const Lists& in, const Matching& matching) const {
  if (settled_.empty()) return locate_pairs(in, matching);
  Matching open = matching;
  remove_pairs(open, settled_);
  if (matching.size() - open.size() != settled_.size()) return std::nullopt;
  return locate_pairs(in, open);
}

}  // namespace popmatch::detail
