#include "closest/price_tree.h"

#include <algorithm>
#include <map>

namespace popmatch::detail {
namespace {

/// Beyond this the tree's first levels prove nothing, and the work is better spent elsewhere.
constexpr Id kMostPrices = 20;

std::vector<JobPrices> ways_to_price(const JobPrices& prices, Id next, bool three_levels) {
  int lowest = 0;
  int highest = three_levels ? 2 : 0;
  for (int price : prices) {
    lowest = std::min(lowest, price);
    if (price != kUnpriced) highest = std::max(highest, price);
  }
  std::vector<JobPrices> ways;
  for (int level = lowest - (three_levels ? 0 : 1); level <= highest + (three_levels ? 0 : 1); ++level) {
    if (level >= lowest && level <= highest) ways.emplace_back(prices)[next] = level;
    if (three_levels || level == 0) continue;
    // A new level here pushes those from here on away from 0.
    JobPrices& spread = ways.emplace_back(prices);
    for (int& price : spread) {
      if (price != kUnpriced && (level > 0 ? price >= level : price <= level)) price += level > 0 ? 1 : -1;
    }
    spread[next] = level;
  }
  return ways;
}

}  // namespace

PriceProof try_all_prices(Pricer& pricer, PricedFlow& best, Id bound, std::uint64_t budget) {
  const Lists& lists = pricer.market.lists;
  if (best.prices.size() > kMostPrices || !pricer.work.within(budget)) return {bound, false};
  best = pricer.best_under(best.prices, INT64_MAX, best.flow);
  Array<Id> order = all_ids(size_of(best.prices));
  const auto demand = [&](Id at) { return at < lists.jobs.count() ? lists.jobs.entries(at).size() : kNone; };
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return demand(a) > demand(b); });
  const auto may_beat = [&](const Score& score) {
    return std::pair(std::max<std::int64_t>(score.regret, bound), score.minus_size) <
           std::pair(best.score.regret, best.score.minus_size);
  };
  // By score, and then by how many prices are still to be set.
  std::multimap<std::pair<Score, Id>, JobPrices> open{
      {{Score{0, -std::int64_t{pricer.largest_size()}}, size_of(order)}, JobPrices(order.size(), kUnpriced)}};
  while (!open.empty() && may_beat(open.begin()->first.first)) {
    if (!pricer.work.within(budget)) {
      return {static_cast<Id>(std::max<std::int64_t>(bound, open.begin()->first.first.regret)), false};
    }
    const auto node = open.extract(open.begin());
    const Id left = node.key().second - 1;
    for (JobPrices& prices :
         ways_to_price(node.mapped(), order[order.size() - 1 - left], lists.bounds.empty())) {
      PricedFlow priced = pricer.best_under(std::move(prices), left == 0 ? best.score.regret : -1, best.flow);
      if (left == 0 && priced.score < best.score) {
        best = std::move(priced);
      } else if (const Score hope{priced.score.regret, priced.score.regret < best.score.regret
                                                           ? -std::int64_t{pricer.largest_size()}
                                                           : priced.score.minus_size};
                 left > 0 && may_beat(hope)) {
        open.emplace(std::pair(hope, left), std::move(priced.prices));
      }
    }
  }
  return {static_cast<Id>(best.score.regret), true};
}

}  // namespace popmatch::detail
