#include "closest/price_search.h"

#include <cmath>

#include "base/random.h"
#include "closest/pareto.h"
#include "graph/matcher.h"

namespace popmatch::detail {
namespace {

struct Priced {
  Prices prices;
  /// At least the agent margin of `placement`, and equal to the least margin at the best prices.
  std::int64_t total = INT64_MAX;
  Placement placement;
};

/// The largest of the matchings that are best under these prices.
Priced best_under(const Lists& lists, Prices prices, Work& work) {
  const AgentCosts costs = costs_under(lists, prices, work);
  const auto gain = [&](Id agent, PairId pair) { return costs.of_unplaced[agent] - costs.of_pair[pair]; };
  std::int64_t total = 0;
  BidGraph bids;
  bids.room = lists.seats;
  for (Id agent : below(lists.agents.count())) {
    total += costs.of_unplaced[agent];
    for (PairId pair : lists.agents.entries(agent)) {
      bids.bid({lists.job_of(pair), lists.job_of(pair) + 1}, gain(agent, pair));
    }
    bids.end_row();
  }
  for (Id job : below(prices.size())) total += std::int64_t{lists.seats[job]} * prices[job];
  const Heaviest heaviest = heaviest_matching(bids, work);

  BinGraph no_worse;
  no_worse.room = lists.seats;
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (gain(agent, pair) == heaviest.row_price[agent] + heaviest.bin_price[lists.job_of(pair)]) {
        no_worse.reach(lists.job_of(pair));
      }
    }
    no_worse.end_row();
  }
  Matcher matcher(no_worse, work);
  for (Id agent : below(lists.agents.count())) {
    if (heaviest.bin_of[agent] != kNone) matcher.put(agent, heaviest.bin_of[agent]);
  }
  matcher.maximise();
  Placement placement(lists.agents.count());
  for (Id agent : below(placement.size())) placement[agent] = lists.agents.find(agent, matcher.bins()[agent]);
  work.add(lists.bulk() + 400);
  return {std::move(prices), total - static_cast<std::int64_t>(heaviest.weight), std::move(placement)};
}

/// Counts in base 3. Returns false after the last prices.
bool advance_prices(Prices& prices) {
  for (std::uint8_t& price : prices) {
    if (++price < 3) return true;
    price = 0;
  }
  return false;
}

class PriceSearch {
 public:
  PriceSearch(const Lists& lists, const SearchPlan& plan, Work& work)
      : lists_(lists), plan_(plan), work_(work), random_(plan.seed) {}

  Standing run(std::uint64_t proof_limit) && {
    Standing standing{polished(Placement(lists_.agents.count(), kNone)), plan_.bound};
    const std::uint64_t before = work_.steps();
    best_ = best_under(lists_, standing.best.prices, work_);
    const double all_prices =
        std::pow(3.0, std::min(lists_.jobs.count(), 40U)) * static_cast<double>(work_.steps() - before);
    descend(best_);
    if (all_prices < static_cast<double>(work_.left_before(proof_limit)) && try_all_prices(proof_limit)) {
      standing.bound = static_cast<Id>(best_.total);
    } else {
      wander();
    }
    Contender found = polished(std::move(best_.placement));
    if (found.beats(standing.best)) standing.best = std::move(found);
    return standing;
  }

 private:
  bool may_go_on() { return best_.total > plan_.bound && work_.within(plan_.limit); }

  Contender polished(Placement placement) {
    make_pareto_optimal(lists_, placement, work_);
    return assess(lists_, std::move(placement), work_);
  }

  void keep_if_as_good(const Priced& priced) {
    if (priced.total < best_.total ||
        (priced.total == best_.total && placed_count(priced.placement) >= placed_count(best_.placement))) {
      best_ = priced;
    }
  }

  /// A matching gives the best prices for itself, and those give the best matching for them.
  void descend(Priced from) {
    keep_if_as_good(from);
    while (may_go_on()) {
      Priced next = best_under(lists_, assess(lists_, from.placement, work_).prices, work_);
      keep_if_as_good(next);
      if (next.total >= from.total) return;
      from = std::move(next);
    }
  }

  bool try_all_prices(std::uint64_t limit) {
    Prices prices(lists_.jobs.count());
    do {
      if (best_.total <= plan_.bound) return true;
      if (!work_.within(limit)) return false;
      keep_if_as_good(best_under(lists_, prices, work_));
    } while (advance_prices(prices));
    return true;
  }

  void wander() {
    const std::uint64_t patience =
        std::min<std::uint64_t>(plan_.patience, 30 * std::uint64_t{lists_.jobs.count()});
    for (std::uint64_t vain = 0; vain < patience && may_go_on(); ++vain) {
      const std::int64_t before = best_.total;
      Prices prices = best_.prices;
      for (Id left = 1 + random_.less_than(3 + size_of(prices) / 10); left > 0; --left) {
        std::uint8_t& price = prices[random_.less_than(size_of(prices))];
        price = static_cast<std::uint8_t>((price + 1 + random_.less_than(2)) % 3);
      }
      descend(best_under(lists_, std::move(prices), work_));
      if (best_.total < before) vain = 0;
    }
  }

  const Lists& lists_;
  const SearchPlan& plan_;
  Work& work_;
  Random random_;
  Priced best_;
};

}  // namespace

Standing search_all_matchings(const Lists& lists, const SearchPlan& plan, std::uint64_t proof_limit,
                              Work& work) {
  return PriceSearch(lists, plan, work).run(proof_limit);
}

}  // namespace popmatch::detail
