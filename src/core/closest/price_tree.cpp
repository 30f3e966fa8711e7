#include "closest/price_tree.h"

#include <algorithm>
#include <map>

namespace popmatch::detail {
namespace {

/// Without bounds, some best prices are all 0, 1 or 2.
std::vector<JobPrices> ways_among_three_levels(const JobPrices& prices, Id next) {
  std::vector<JobPrices> ways;
  for (int level : {0, 1, 2}) ways.emplace_back(prices)[next] = level;
  return ways;
}

/// Opens a new level for the price `next`, by moving the prices at and beyond it one further from 0.
JobPrices with_new_level(JobPrices prices, Id next, int level) {
  for (int& price : prices) {
    if (price == kUnpriced) continue;
    if (level > 0 && price >= level) ++price;
    if (level < 0 && price <= level) --price;
  }
  prices[next] = level;
  return prices;
}

/// The price `next` joins a level that is in use, or opens one between two of them or at either end.
std::vector<JobPrices> ways_among_any_levels(const JobPrices& prices, Id next) {
  int lowest = 0;
  int highest = 0;
  for (int price : prices) {
    if (price == kUnpriced) continue;
    lowest = std::min(lowest, price);
    highest = std::max(highest, price);
  }
  std::vector<JobPrices> ways;
  for (int level = lowest - 1; level <= highest + 1; ++level) {
    if (level >= lowest && level <= highest) ways.emplace_back(prices)[next] = level;
    if (level != 0) ways.push_back(with_new_level(prices, next, level));
  }
  return ways;
}

/// The pools come first, and then the jobs with the most applicants, since their prices raise the bound most.
Array<Id> order_of_pricing(const Lists& lists, Id price_count) {
  Array<Id> order = all_ids(price_count);
  const auto demand = [&](Id at) { return at < lists.jobs.count() ? lists.jobs.entries(at).size() : kNone; };
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return demand(a) > demand(b); });
  return order;
}

}  // namespace

PriceProof try_all_prices(Pricer& pricer, PricedFlow& best, Id bound, std::uint64_t budget) {
  const Lists& lists = pricer.market.lists;
  const Id price_count = size_of(best.prices);
  if (price_count > kMostPricesOfATree || !pricer.work.within(budget)) {
    return {.bound = bound, .complete = false};
  }
  best = pricer.best_under(best.prices, Pricer::kAlwaysTotalRank, best.flow);
  const Array<Id> order = order_of_pricing(lists, price_count);
  const auto ways_to_price = lists.bounds.empty() ? ways_among_three_levels : ways_among_any_levels;
  const std::int64_t minus_largest_size = -std::int64_t{pricer.largest_size()};
  const auto may_beat_best = [&](const Score& hope) {
    const std::int64_t regret = std::max<std::int64_t>(hope.regret, bound);
    return std::pair(regret, hope.minus_size) < std::pair(best.score.regret, best.score.minus_size);
  };

  // The open nodes are sorted by the best score that they can hope for, and then by their unset prices.
  std::multimap<std::pair<Score, Id>, JobPrices> open;
  open.emplace(std::pair(Score{.regret = 0, .minus_size = minus_largest_size}, price_count),
               JobPrices(price_count, kUnpriced));
  while (!open.empty()) {
    const auto [best_hope, unset] = open.begin()->first;
    if (!may_beat_best(best_hope)) break;
    if (!pricer.work.within(budget)) {
      return {.bound = std::max(bound, static_cast<Id>(best_hope.regret)), .complete = false};
    }
    const auto node = open.extract(open.begin());
    for (JobPrices& prices : ways_to_price(node.mapped(), order[price_count - unset])) {
      if (unset == 1) {
        PricedFlow leaf = pricer.best_under(std::move(prices), best.score.regret, best.flow);
        if (leaf.score < best.score) best = std::move(leaf);
        continue;
      }
      PricedFlow child = pricer.best_under(std::move(prices), Pricer::kNoTotalRank, best.flow);
      Score hope{.regret = child.score.regret, .minus_size = child.score.minus_size};
      // While there is regret to spare, a matching with more of it may be larger than this one.
      if (hope.regret < best.score.regret) hope.minus_size = minus_largest_size;
      if (may_beat_best(hope)) open.emplace(std::pair(hope, unset - 1), std::move(child.prices));
    }
  }
  return {.bound = static_cast<Id>(best.score.regret), .complete = true};
}

}  // namespace popmatch::detail
