#include "popmatch/pairs.h"

#include "audit/faults.h"
#include "base/error_list.h"
#include "market/lottery.h"
#include "market/problem.h"
#include "popular/largest_popular.h"
#include "rules/request.h"
#include "stable/stable.h"

namespace popmatch {

PossiblePairs pairs(const Market& market, const PairsOptions& options) {
  using namespace detail;
  require_two_sides(market, "the question of stable and popular pairs");
  if (!data_of(market).lists.bounds.empty() || data_of(market).lists.has_places()) {
    throw Error("stable and popular pairs are not found with minimums, supervisors, teams or several places");
  }
  if (data_of(market).constraints.need_stages()) {
    throw Error(
        "stable and popular pairs are not found with periods, quotas, shared supervisors or agents who go "
        "first");
  }
  if (const auto faults = pin_faults(data_of(market)); !faults.empty()) throw Error(one_a_line(faults));
  Problem problem(data_of(market));
  const bool drew = problem.break_ties(options.seed);
  const Lists& lists = problem.lists();
  const auto as_pairs = [&](const Bits& chosen) {
    std::vector<Pair> found;
    for (Id agent : below(lists.agents.count())) {
      for (const IdPair& pin : problem.settled().of(agent)) {
        found.push_back({AgentId{agent}, JobId{pin.second}});
      }
      for (PairId pair : lists.agents.entries(agent)) {
        if (chosen[pair]) found.push_back({AgentId{agent}, JobId{lists.job_of(pair)}});
      }
    }
    return found;
  };
  Work work;
  if (data_of(market).states_several_seats()) {
    return {market, options, as_pairs(stable_pairs(lists, work)), std::nullopt, drew};
  }
  const PairSets sets = stable_and_popular_pairs(lists, work);
  return {market, options, as_pairs(sets.stable), as_pairs(sets.popular), drew};
}

}  // namespace popmatch
