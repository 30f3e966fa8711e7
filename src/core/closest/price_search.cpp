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
          try_all_prices(pricer_, best_, bound_, work_.steps() + work_.left_before(proof_budget) / 2);
      bound_ = proof.bound;
      size_is_proved = proof.complete;
    }
    return {assess(lists_, pricer_.settle(best_), work_), bound_, size_is_proved};
  }

 private:
  bool may_go_on() { return best_.score.regret > bound_ && work_.within(options_.budget); }

  /// On a large part, equal margins are too rare to be worth the flows that tell them apart.
  PricedFlow try_prices(JobPrices prices, Flow hint) {
    const bool is_small = lists_.pair_count() < 2'000;
    PricedFlow priced =
        pricer_.best_under(std::move(prices), is_small ? best_.score.regret : -1, std::move(hint));
    if (priced.score <= best_.score) best_ = priced;
    return priced;
  }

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

  PricedFlow descend(PricedFlow from) {
    while (may_go_on()) {
      PricedFlow next = try_prices(assess(lists_, pricer_.placement_of(from.flow), work_).prices, from.flow);
      if (next.score.regret >= from.score.regret) return next;
      from = std::move(next);
    }
    return from;
  }

  void wander() {
    const std::uint64_t patience =
        std::min<std::uint64_t>(options_.patience, 30 * std::uint64_t{lists_.jobs.count()});
    PricedFlow current = best_;
    for (std::uint64_t vain = 0; vain < patience && may_go_on(); ++vain) {
      const std::int64_t before = best_.score.regret;
      JobPrices prices = current.prices;
      for (Id left = 1 + random_.less_than(3 + size_of(prices) / 10); left > 0; --left) {
        prices[random_.less_than(size_of(prices))] += random_.chance(0.5) ? 1 : -1;
      }
      PricedFlow reached = descend(try_prices(std::move(prices), current.flow));
      if (reached.score.regret <= best_.score.regret + 1) current = std::move(reached);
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

BestKnown search_all_matchings(Pricer& pricer, const std::vector<Placement>& starts,
                               const SearchOptions& options, std::uint64_t proof_budget) {
  return PriceSearch(pricer, options).run(starts, proof_budget);
}

}  // namespace popmatch::detail
