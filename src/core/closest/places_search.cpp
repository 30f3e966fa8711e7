#include "closest/places_search.h"

#include <tuple>
#include <utility>

#include "base/random.h"
#include "closest/guided.h"
#include "flow/objectives.h"
#include "market/sublists.h"
#include "stable/places.h"

namespace popmatch::detail {

namespace {

/// A guide need not be a matching: it only says what comes first.
Pairs shaken(const Lists& lists, const Pairs& held, Random& random) {
  Bits guide = bits_of(lists, held);
  for (Id left = 1 + random.less_than(8 + lists.pair_count() / 50); left > 0; --left) {
    const Id pair = random.less_than(lists.pair_count());
    guide[pair] ? guide.clear(pair) : guide.set(pair);
  }
  return pairs_among(lists, guide);
}

}  // namespace

Lists best_tie_break(const Lists& lists, bool stable, const SearchOptions& options, Work& work) {
  const MarketNetwork market(lists);
  Random random(options.seed);
  Array<int> refusals(lists.pair_count());
  Lists best = lists;
  Pairs best_held;
  // Minus the size, and the total rank.
  std::pair<std::int64_t, std::uint64_t> best_score{1, 0};
  Circulation largest(market.build(), work);
  const std::int64_t least = largest.minimise(reach_objectives(market).front().cost);
  const auto cheapest = [&] {
    Circulation flow(largest.network(), work, largest.flow());
    flow.minimise(
        [&](Id arc) { return market.is_pair(arc) ? static_cast<int>(market.rank(arc)) + refusals[arc] : 0; });
    return market.pairs_of(flow.flow());
  };
  for (std::uint64_t vain = 0;
       vain == 0 || (vain <= options.patience && best_score.first > least && work.within(options.budget));
       ++vain) {
    const Pairs guide = vain % 2 == 0 ? cheapest() : shaken(lists, best_held, random);
    Lists order = guided_by(lists, guide);
    const Pairs held = translate(
        order, stable ? stable_with_places(order, true, work) : popular_with_places(order, work).pairs,
        lists);
    work.add(4 * lists.bulk());
    std::pair<std::int64_t, std::uint64_t> score{-std::ssize(held), 0};
    for (PairId pair : held) score.second += market.rank(pair);
    if (score.first < best_score.first) vain = 0;
    if (score <= best_score) {
      std::tie(best_score, best, best_held) = std::tuple(score, std::move(order), held);
    }
    const Bits granted = bits_of(lists, held);
    for (PairId pair : guide) refusals[pair] += granted[pair] ? 0 : 1;
  }
  return best;
}

}  // namespace popmatch::detail
