#include "closest/price_search.h"

#include <algorithm>

#include "base/random.h"
#include "closest/auction.h"
#include "closest/price_tree.h"

namespace popmatch::detail {
namespace {

class PriceSearch {
 public:
  PriceSearch(Pricer& pricer, const SearchOptions& options)
      : pricer_(pricer),
        lists_(pricer.market.lists),
        options_(options),
        work_(pricer.work),
        random_(options.seed),
        bound_(options.bound) {}

  BestKnown run(const std::vector<Placement>& starts, std::uint64_t proof_budget) && {
    start_from(starts);
    if (bound_ == 0 && best_.score.regret > 0) decide_whether_zero();
    wander();
    bool size_is_proved = best_.score.regret == bound_ && -best_.score.minus_size == pricer_.largest_size();
    if (!size_is_proved) {
      const PriceProof proof =
          try_all_prices(pricer_, best_, bound_, share_of(proof_budget, kShareOfPriceTree, work_));
      bound_ = proof.bound;
      size_is_proved = proof.complete;
    }
    return {.best = assess(lists_, pricer_.settle(best_), work_),
            .bound = bound_,
            .size_is_proved = size_is_proved};
  }

 private:
  bool may_go_on() { return best_.score.regret > bound_ && work_.within(options_.budget); }

  /// Finds the best candidate under these prices, and keeps it if it is as good as any so far.
  PricedFlow try_prices(JobPrices prices, Flow hint) {
    const bool is_small = lists_.pair_count() < kPairsOfALargePart;
    const std::int64_t of_interest = is_small ? best_.score.regret : Pricer::kNoTotalRank;
    PricedFlow priced = pricer_.best_under(std::move(prices), of_interest, std::move(hint));
    if (priced.score <= best_.score) best_ = priced;
    return priced;
  }

  /// Descends from equal prices and from the prices of each start, the most promising first.
  void start_from(const std::vector<Placement>& starts) {
    std::vector<PricedFlow> priced{try_prices(JobPrices(pricer_.market.root() - lists_.agents.count()), {})};
    for (const Placement& start : starts) {
      priced.push_back(try_prices(assess(lists_, start, work_).prices, pricer_.market.flow_of(start)));
    }
    std::stable_sort(priced.begin(), priced.end(), [](const PricedFlow& a, const PricedFlow& b) {
      return a.score.regret < b.score.regret;
    });
    for (PricedFlow& each : priced) descend(std::move(each));
  }

  void decide_whether_zero() {
    if (auto prices = prices_without_regret(pricer_.market, work_)) {
      try_prices(std::move(*prices), best_.flow);
    } else if (!work_.interrupted()) {
      bound_ = 1;
    }
  }

  /// Alternates between the best prices for a matching and the best matching for prices, while that helps.
  PricedFlow descend(PricedFlow from) {
    while (may_go_on()) {
      PricedFlow next = try_prices(assess(lists_, pricer_.placement_of(from.flow), work_).prices, from.flow);
      if (next.score.regret >= from.score.regret) return next;
      from = std::move(next);
    }
    return from;
  }

  /// Moves a few prices up or down by 1 and descends from there, again and again.
  void wander() {
    const std::uint64_t patience = std::min(options_.patience, kPatiencePerJob * lists_.jobs.count());
    PricedFlow current = best_;
    for (std::uint64_t vain = 0; vain < patience && may_go_on(); ++vain) {
      const std::int64_t before = best_.score.regret;
      JobPrices prices = current.prices;
      for (Id left = draw_changes(kShakeOfPrices, size_of(prices), random_); left > 0; --left) {
        const int change = random_.chance(0.5) ? 1 : -1;
        prices[random_.less_than(size_of(prices))] += change;
      }
      PricedFlow reached = descend(try_prices(std::move(prices), current.flow));
      if (reached.score.regret <= best_.score.regret + kToleratedSetback) current = std::move(reached);
      if (best_.score.regret < before) vain = 0;
    }
  }

  Pricer& pricer_;
  const Lists& lists_;
  const SearchOptions& options_;
  Work& work_;
  Random random_;
  Id bound_;
  PricedFlow best_;
};

}  // namespace

BestKnown search_prices(Pricer& pricer, const std::vector<Placement>& starts, const SearchOptions& options,
                        std::uint64_t proof_budget) {
  return PriceSearch(pricer, options).run(starts, proof_budget);
}

}  // namespace popmatch::detail
