#include "market/problem.h"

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

Problem::Problem(const MarketData& market, Id rank_limit) : market(market), rank_limit(rank_limit) {
  if (rank_limit == kNone) return;
  const Lists& all = market.lists;
  Bits keep(all.pair_count());
  bool keeps_all = true;
  for (Id agent : below(all.agents.count())) {
    for (PairId pair : all.agents.entries(agent)) {
      all.rank(agent, pair) <= rank_limit ? keep.set(pair) : static_cast<void>(keeps_all = false);
    }
  }
  if (!keeps_all) narrowed_ = sublists(all, keep, all.seats);
}

Matching Problem::matching_of(const Pairs& pairs) const { return to_matching(lists(), pairs); }

std::optional<Pairs> Problem::locate(const Lists& in, const Matching& matching) const {
  return locate_matching(in, Access::jobs(matching));
}

}  // namespace popmatch::detail
