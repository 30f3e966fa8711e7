#include "audit/aims.h"

#include <algorithm>

#include "audit/finders.h"
#include "popmatch/error.h"

namespace popmatch::detail {

bool check_within_rank(const MarketData& market, const Matching& matching, Id limit, ClaimReport& report) {
  Id lowest_agent = kNone;
  Id worst = limit;
  for_each_pair(matching, [&](Id agent, Id job) {
    const Id rank = market.rank_of_job(agent, job);
    if (rank <= worst || market.constraints.pins.has(agent, job)) return;
    lowest_agent = agent;
    worst = rank;
  });
  if (lowest_agent == kNone) {
    return report.claim_as_stated(true, "nobody is placed beyond the worst rank allowed");
  }
  report.problems.push_back(concat(in_quotes(market.agent_names[lowest_agent]), " has their ", ordinal(worst),
                                   " choice, but the worst rank allowed is ", number(limit)));
  return false;
}

namespace {

/// The worst rank of these pairs, pins aside.
template <class IdPairs>
Id worst_rank_among(const MarketData& market, const IdPairs& pairs) {
  Id worst = 0;
  for (const auto& [agent, job] : pairs) {
    if (!market.constraints.pins.has(agent, job)) worst = std::max(worst, market.rank_of_job(agent, job));
  }
  return worst;
}

/// Whether prices prove that no circulation within `limit` reaches as far as `flow` does.
bool falls_short(const AuditNetwork& network, Id limit, const Flow& flow, PriceBook& book) {
  const Face at_any_rank(network.within());
  Face face(network.within(limit));
  if (!network.lists.bounds.empty() && is_proved_empty(face.network(), limit, network.root(), book)) {
    return true;
  }
  for (const Measure& measure : network.reach()) {
    const NodePrices prices = book.prices_for(measure, limit, face.network(), flow, network.root());
    const std::int64_t least = face.narrow(measure.cost, prices);
    const std::int64_t own = at_any_rank.cost_of(measure.cost, flow);
    if (least != own) return least > own;
  }
  return false;
}

/// Some matching within the limit must reach as far as any does, and none within the rank before it.
void check_limit_is_least(const Problem& open, const Aims& aims, const Matching& matching, Id limit,
                          PriceBook& book, ClaimReport& report) {
  const std::string_view costs_nothing =
      places_all(aims) ? "no more could be placed, at any rank" : "the worst rank allowed costs no place";
  const std::string_view is_least = "a better worst rank would place fewer";
  if (report.is_framed && !places_all(aims)) {
    report.not_checked.insert(report.not_checked.end(), {costs_nothing, is_least});
    return;
  }
  const Lists& lists = open.stated();
  const AuditNetwork network(lists);
  const Pairs largest = places_all(aims) ? open.locate(lists, matching).value() : find_largest(lists, limit);
  const Flow flow = network.flow_of(largest);
  const bool reaches =
      Face(network.within(limit)).admits(flow) && Rivals(lists, largest, true, kNone, book).meets_the_aim();
  if (!report.optimum(reaches, costs_nothing)) return;
  // The frame may have settled a bloc at the limit. This also holds where the limit is 0.
  const bool is_forced = worst_rank_among(open.market, open.settled()) == limit;
  report.optimum(is_forced || falls_short(network, limit - 1, flow, book), is_least);
}

Id guess_least_limit(const Problem& open, const Matching& matching, const ClaimReport& report) {
  if (!report.is_framed) return find_least_worst_rank(open.stated());
  return worst_rank_among(open.market, pairs_in(matching));
}

}  // namespace

Id check_rank_limit(const MarketData& market, const Aims& aims, const Matching& matching,
                    std::optional<Id> recorded, PriceBook& book, ClaimReport& report) {
  if (!limits_rank(aims)) return kNone;
  if (aims.worst_rank != kLeastWorstRank) {
    check_within_rank(market, matching, *aims.worst_rank, report);
    return *aims.worst_rank;
  }
  const Problem open(market, kNone, &matching);
  const Id limit = recorded ? *recorded : guess_least_limit(open, matching, report);
  if (check_within_rank(market, matching, limit, report)) {
    check_limit_is_least(open, aims, matching, limit, book, report);
  }
  return limit;
}

bool check_placing(const Aims& aims, const Rivals& rivals, ClaimReport& report) {
  return !places_all(aims) || report.optimum(rivals.meets_the_aim(), "as many as possible are placed");
}

}  // namespace popmatch::detail
