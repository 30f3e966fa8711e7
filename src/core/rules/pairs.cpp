#include "popmatch/pairs.h"

#include "market/lottery.h"
#include "popular/largest_popular.h"
#include "rules/request.h"
#include "stable/stable.h"

namespace popmatch {

PossiblePairs pairs(const Market& market, const PairsOptions& options) {
  using namespace detail;
  require_two_sides(market, "the question of stable and popular pairs");
  const StrictLists strict(data_of(market), data_of(market).lists, options.seed);
  const Lists& lists = *strict;
  const auto as_pairs = [&](const Bits& chosen) {
    std::vector<Pair> found;
    for (Id agent : below(lists.agents.count())) {
      for (PairId pair : lists.agents.entries(agent)) {
        if (chosen[pair]) found.push_back({AgentId{agent}, JobId{lists.job_of(pair)}});
      }
    }
    return found;
  };
  Work work;
  if (data_of(market).states_several_seats()) {
    return {market, options, as_pairs(stable_pairs(lists, work)), std::nullopt, strict.drew()};
  }
  const PairSets sets = stable_and_popular_pairs(lists, work);
  return {market, options, as_pairs(sets.stable), as_pairs(sets.popular), strict.drew()};
}

}  // namespace popmatch
