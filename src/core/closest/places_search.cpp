#include "closest/places_search.h"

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
  for (Id left = draw_changes(kShakeOfPairs, lists.pair_count(), random); left > 0; --left) {
    const Id pair = random.less_than(lists.pair_count());
    if (guide[pair]) {
      guide.clear(pair);
    } else {
      guide.set(pair);
    }
  }
  return pairs_among(lists, guide);
}

}  // namespace

Lists best_tie_break(const Lists& lists, bool stable, const SearchOptions& options, Work& work) {
  const MarketNetwork market(lists);
  Random random(options.seed);
  // For each pair, how often a guide had it and the proposals did not.
  Array<int> refusals(lists.pair_count());
  Circulation largest(market.build(), work);
  const std::int64_t largest_size = -largest.minimise(reach_objectives(market).front().cost);
  const auto cheapest_largest = [&] {
    Circulation flow(largest.network(), work, largest.flow());
    flow.minimise(
        [&](Id arc) { return market.is_pair(arc) ? static_cast<int>(market.rank(arc)) + refusals[arc] : 0; });
    return market.pairs_of(flow.flow());
  };

  Lists best_order;
  Pairs best_held;
  std::int64_t best_size = -1;
  std::uint64_t best_total_rank = 0;
  std::uint64_t since_growth = 0;
  do {
    const Pairs guide = since_growth % 2 == 0 ? cheapest_largest() : shaken(lists, best_held, random);
    Lists order = guided_by(lists, guide);
    const Pairs proposed = stable ? stable_with_places(order, /*agents_propose=*/true, work)
                                  : popular_with_places(order, work).pairs;
    const Pairs held = translate(order, proposed, lists);
    work.add(4 * lists.bulk());
    count_refusals(guide, bits_of(lists, held), refusals);

    const std::int64_t size = std::ssize(held);
    const std::uint64_t total_rank = total_rank_of(market, held);
    since_growth = size > best_size ? 1 : since_growth + 1;
    if (size > best_size || (size == best_size && total_rank <= best_total_rank)) {
      best_order = std::move(order);
      best_held = held;
      best_size = size;
      best_total_rank = total_rank;
    }
  } while (since_growth <= options.patience && best_size < largest_size && work.within(options.budget));
  return best_order;
}

}  // namespace popmatch::detail
