#include "flow/objectives.h"

#include <algorithm>

#include "base/words.h"
#include "graph/matcher.h"

namespace popmatch::detail {
namespace {

template <class OfRank>
Objective by_rank(const MarketNetwork& market, std::string name, OfRank of_rank) {
  return {std::move(name),
          [&market, of_rank](Id arc) { return market.is_pair(arc) ? of_rank(market.rank(arc)) : 0; }};
}

Objective at_rank(const MarketNetwork& market, Id wanted, int cost) {
  return by_rank(market, concat("rank ", std::to_string(wanted)),
                 [=](Id rank) { return rank == wanted ? cost : 0; });
}

Objective beyond_rank(const MarketNetwork& market, Id worst) {
  return by_rank(market, concat("beyond rank ", std::to_string(worst)),
                 [=](Id rank) { return rank > worst ? 1 : 0; });
}

/// `kNone` if there is none.
Id best_live_rank_after(const MarketNetwork& market, const Array<Id>& live, Id done) {
  Id best = kNone;
  for (Id arc : live) {
    if (market.is_pair(arc) && market.rank(arc) > done) best = std::min(best, market.rank(arc));
  }
  return best;
}

/// 0 if there is none.
Id worst_live_rank_before(const MarketNetwork& market, const Array<Id>& live, Id done) {
  Id worst = 0;
  for (Id arc : live) {
    if (market.is_pair(arc) && market.rank(arc) < done) worst = std::max(worst, market.rank(arc));
  }
  return worst;
}

/// How many tiers of the job's list stand below this pair.
int standing(const Lists& lists, PairId pair) {
  const SlotId last = lists.jobs.start[lists.job_of(pair) + 1] - 1;
  return static_cast<int>(lists.jobs.level(last) - lists.jobs.level(lists.slot_of(pair)));
}

struct SizeHint {
  Flow flow{};
  NodePrices prices{};
};

/// A largest matching if only the seats counted, and the prices that would then prove it so. The matcher
/// finds them much sooner than a flow would.
SizeHint hint_at_size(const MarketNetwork& market, Id rank_limit, Work& work) {
  const Lists& lists = market.lists;
  if (lists.has_places()) return {};
  BinGraph graph;
  graph.room = lists.seats;
  graph.reaches.reserve(lists.pair_count());
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (market.rank(pair) <= rank_limit) graph.reach(lists.job_of(pair));
    }
    graph.end_row();
  }
  Matcher matcher(graph, work);
  matcher.start_greedily();
  matcher.maximise();
  Pairs pairs(lists.agents.count());
  for (Id agent : below(pairs.size())) pairs[agent] = lists.agents.find(agent, matcher.bins()[agent]);
  // What an alternating path from an unplaced agent reaches has the price 1, as in Koenig's theorem.
  NodePrices prices(market.root() + 1);
  for (Id agent : below(pairs.size())) prices[agent] = matcher.reached_row(agent) ? 1 : 0;
  for (Id job : below(lists.jobs.count())) prices[market.job_node(job)] = matcher.reached_bin(job) ? 1 : 0;
  return {.flow = market.flow_of(pairs), .prices = std::move(prices)};
}

}  // namespace

Circulation largest_circulation(const MarketNetwork& market, Work& work, Id rank_limit,
                                const StepListener& heard) {
  SizeHint hint = hint_at_size(market, rank_limit, work);
  Circulation circulation(market.build(rank_limit), work, std::move(hint.flow));
  for (const Objective& objective : reach_objectives(market)) {
    circulation.minimise(objective.cost, std::exchange(hint.prices, {}));
    if (heard) heard(objective, circulation);
  }
  return circulation;
}

std::vector<Objective> reach_objectives(const MarketNetwork& market) {
  std::vector<Objective> objectives{{"size", [&market](Id arc) { return market.is_place(arc) ? -1 : 0; }}};
  if (market.lists.has_places()) {
    objectives.push_back({"spread", [&market](Id arc) {
                            return market.is_place(arc) ? static_cast<int>(market.places_before(arc)) : 0;
                          }});
  }
  return objectives;
}

Objective total_rank(const MarketNetwork& market) {
  return by_rank(market, "total rank", [](Id rank) { return static_cast<int>(rank); });
}

void for_each_step(const MarketNetwork& market, Profile profile, Id worst, const Array<Id>& live,
                   const std::function<bool(const Objective&)>& step) {
  switch (profile) {
    case Profile::kNone: break;
    case Profile::kLeastTotal: step(total_rank(market)); break;
    case Profile::kMostAtTheTop: {
      Id rank = best_live_rank_after(market, live, 0);
      while (rank != kNone && step(at_rank(market, rank, -1))) {
        rank = best_live_rank_after(market, live, rank);
      }
      break;
    }
    case Profile::kFewestAtTheBottom: {
      if (!step(beyond_rank(market, worst))) break;
      // Once all other ranks are counted, the first is settled too.
      Id rank = worst_live_rank_before(market, live, worst + 1);
      while (rank > 1 && step(at_rank(market, rank, 1))) rank = worst_live_rank_before(market, live, rank);
      break;
    }
  }
}

// First, as little as possible of the standing that agents have at jobs which they would rather have than
// their own. That gives the better job to the one whom it ranks higher. Then each job's own holders.
void settle_by_jobs(const MarketNetwork& market, Circulation& circulation) {
  const Lists& lists = market.lists;
  if (!lists.two_sided) return;
  Array<int> satisfied(lists.pair_count());
  for (Id agent : below(lists.agents.count())) {
    const Range entries = lists.agents.entries(agent);
    int sum = 0;
    for (PairId pair : entries) sum += standing(lists, pair);
    for (PairId pair : entries) {
      const bool tied = pair > entries.first && lists.agents.vote(pair, pair - 1) == 0;
      satisfied[pair] = tied ? satisfied[pair - 1] : sum;
      sum -= standing(lists, pair);
    }
  }
  circulation.fix_forced_arcs();
  circulation.minimise([&](Id arc) { return market.is_pair(arc) ? -satisfied[arc] : 0; });
  circulation.fix_forced_arcs();
  circulation.minimise([&](Id arc) { return market.is_pair(arc) ? -standing(lists, arc) : 0; });
}

FlowWithinRank least_worst_rank(const MarketNetwork& market, const Circulation& best, Work& work) {
  Flow flow = best.flow();
  Id low = 0;
  for (PairId pair : below(market.lists.pair_count())) {
    low = std::max(low, best.network().arcs[pair].lower * market.rank(pair));
  }
  for (Id high = market.worst_rank(flow); low < high;) {
    const Id middle = low + (high - low) / 2;
    Network within = best.network();
    for (PairId pair : below(market.lists.pair_count())) {
      if (market.rank(pair) > middle) within.arcs[pair].upper = 0;
    }
    Circulation trial(std::move(within), work, flow);
    if (trial.make_feasible()) {
      flow = trial.flow();
      high = market.worst_rank(flow);
    } else {
      low = middle + 1;
    }
  }
  return {low, std::move(flow)};
}

}  // namespace popmatch::detail
