#include "audit/aims.h"

#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

/// The agent with the worst rank that is not pinned, and that rank.
std::pair<Id, Id> worst_placed(const MarketData& market, const Matching& matching) {
  std::pair<Id, Id> worst{kNone, 0};
  for_each_pair(matching, [&](Id agent, Id job) {
    const Id rank = market.rank_of_job(agent, job);
    if (rank > worst.second && !market.constraints.pins.has(agent, job)) worst = {agent, rank};
  });
  return worst;
}

/// Whether prices prove that no circulation within `limit` reaches as far as `flow` does.
bool falls_short(const MarketNetwork& market, Id limit, const Flow& flow, PriceBook& book) {
  const Face open(market.build());
  Face face(market.build(limit));
  if (!market.lists.bounds.empty() && is_proved_empty(face.network(), limit, market.root(), book)) {
    return true;
  }
  for (const Objective& objective : reach_objectives(market)) {
    const NodePrices prices = book.prices_for(objective, limit, face.network(), flow, market.root());
    const std::int64_t least = face.narrow(objective.cost, prices);
    if (const std::int64_t own = open.cost_of(objective.cost, flow); least != own) return least > own;
  }
  return false;
}

}  // namespace

Id check_rank_limit(const MarketData& market, const Aims& aims, const Matching& matching,
                    std::optional<Id> recorded, PriceBook& book, ClaimReport& report) {
  if (!limits_rank(aims)) return kNone;
  const auto [agent, worst] = worst_placed(market, matching);
  const auto check_within = [&, agent = agent, worst = worst](Id limit) {
    if (worst <= limit) {
      return report.claim(true, "nobody is placed beyond the worst rank allowed", {}, false);
    }
    report.problems.push_back(concat(in_quotes(market.agent_names[agent]), " has their ", ordinal(worst),
                                     " choice, but the worst rank allowed is ", number(limit)));
    return false;
  };
  if (aims.worst_rank != kLeastRank) return check_within(*aims.worst_rank), *aims.worst_rank;

  // Some matching within the limit reaches as far as any does, and none within the rank before it.
  const Problem open(market, kNone, &matching);
  const MarketNetwork network(open.stated());
  Work work;
  const Id limit = recorded ? *recorded
                   : report.is_framed
                       ? worst
                       : least_worst_rank(network, largest_circulation(network, work), work).first;
  if (!check_within(limit)) return limit;
  const std::string_view costs_nothing =
      places_all(aims) ? "no more could be placed, at any rank" : "the worst rank allowed costs no place";
  const std::string_view is_least = "a better worst rank would place fewer";
  if (report.is_framed && !places_all(aims)) {
    report.not_checked.insert(report.not_checked.end(), {costs_nothing, is_least});
    return limit;
  }
  const Pairs reach = places_all(aims) ? open.locate(open.stated(), matching).value()
                                       : network.pairs_of(largest_circulation(network, work, limit).flow());
  const Flow flow = network.flow_of(reach);
  const auto team_is_at_the_limit = [&](IdPair pair) {
    return market.rank_of_job(pair.first, pair.second) == limit &&
           !market.constraints.pins.has(pair.first, pair.second);
  };
  if (report.optimum(Face(network.build(limit)).admits(flow) &&
                         Rivals(open.stated(), reach, true, kNone, book).meets_the_aim(),
                     costs_nothing)) {
    report.optimum(limit == 0 ||
                       std::any_of(open.settled().begin(), open.settled().end(), team_is_at_the_limit) ||
                       falls_short(network, limit - 1, flow, book),
                   is_least);
  }
  return limit;
}

bool check_placing(const Aims& aims, const Rivals& rivals, ClaimReport& report) {
  return !places_all(aims) || report.optimum(rivals.meets_the_aim(), "as many as possible are placed");
}

}  // namespace popmatch::detail
