#include "rules/obstacles.h"

#include "audit/claims.h"
#include "rulebook/table.h"

namespace popmatch::detail {

Array<Obstacle> find_obstacles(const Result& result) {
  const Aims& aims = result.options.aims;
  const Profile profile = row_of(result.options.rule).profile;
  if (!places_all(aims) && !limits_rank(aims) && profile == Profile::kNone &&
      !result.market.has_constraints()) {
    return {};
  }
  const Lists& whole = data_of(result.market).lists;
  const Problem problem(data_of(result.market), kNone, &result.matching.value());
  const Lists& lists = problem.stated();
  const MarketNetwork market(lists);
  const Flow held = market.flow_of(problem.locate(lists, result.matching.value()).value());
  const Id limit = rank_limit_of(result);
  Array<Obstacle> obstacles(lists.pair_count());
  for (PairId pair : below(obstacles.size())) {
    if (market.rank(pair) > limit) obstacles[pair] = Obstacle::kBeyondRankLimit;
  }
  const auto blame = [&](Circulation& circulation, Obstacle obstacle) {
    circulation.fix_forced_arcs();
    for (PairId pair : below(obstacles.size())) {
      if (obstacles[pair] == Obstacle::kNone && circulation.network().arcs[pair].upper == 0) {
        obstacles[pair] = obstacle;
      }
    }
  };
  Work work;
  if (!lists.bounds.empty()) {
    Circulation any(market.build(), work, held);
    blame(any, Obstacle::kBreaksConstraints);
  }
  const bool limit_is_free = aims.worst_rank == kLeastWorstRank;
  if (places_all(aims) && limit_is_free) {
    Circulation open = largest_circulation(market, work);
    blame(open, Obstacle::kPlacesFewer);
  }
  Circulation best = places_all(aims) ? largest_circulation(market, work, limit)
                                      : Circulation(market.build(limit), work, held);
  if (places_all(aims)) blame(best, limit_is_free ? Obstacle::kPushesOthersDown : Obstacle::kPlacesFewer);
  for_each_step(market, profile, market.worst_rank(held), best.live(), [&](const Objective& objective) {
    best.minimise(objective.cost);
    return true;
  });
  if (profile != Profile::kNone) blame(best, Obstacle::kWorseRanks);
  Array<Obstacle> by_pair_of_market(whole.pair_count());
  for (PairId pair : below(obstacles.size())) {
    by_pair_of_market[whole.agents.find(lists.agent_of(pair), lists.job_of(pair))] = obstacles[pair];
  }
  return by_pair_of_market;
}

}  // namespace popmatch::detail
