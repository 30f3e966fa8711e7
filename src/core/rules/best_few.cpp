#include "rules/best_few.h"

#include <algorithm>

#include "market/sublists.h"

namespace popmatch::detail {
namespace {

/// Of the average list. A try that fails then wastes little.
constexpr Id kShareOfAList = 32;
/// With fewer choices each, some job is nearly always left short.
constexpr Id kFewestRanks = 8;

}  // namespace

std::optional<Lists> best_few_pairs(const Lists& lists) {
  if (lists.two_sided || lists.has_places() || !lists.bounds.empty()) return std::nullopt;
  const Id rank_limit = lists.pair_count() / std::max(lists.agents.count(), 1U) / kShareOfAList;
  if (rank_limit < kFewestRanks) return std::nullopt;
  Bits keep(lists.pair_count());
  Array<Id> applicants(lists.jobs.count());
  std::uint64_t kept = 0;
  for (Id agent : below(lists.agents.count())) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (lists.rank(agent, pair) > rank_limit) break;
      keep.set(pair);
      ++applicants[lists.job_of(pair)];
      ++kept;
    }
  }
  // Large ties may bring most of the pairs in.
  if (4 * kept > lists.pair_count()) return std::nullopt;
  // A job that had fewer seats in the short lists could get a price that is wrong for the whole.
  for (Id job : below(lists.jobs.count())) {
    if (applicants[job] < lists.seats[job]) return std::nullopt;
  }
  return sublists(lists, keep, lists.seats);
}

bool prices_hold_beyond(const Lists& few, const Lists& lists, const NodePrices& of_size,
                        const NodePrices& of_total_rank) {
  const Id first_job = lists.agents.count();
  const std::int64_t lowest_of_size = *std::min_element(of_size.begin() + first_job, of_size.end());
  const std::int64_t lowest_of_rank =
      *std::min_element(of_total_rank.begin() + first_job, of_total_rank.end());
  for (Id agent : below(first_job)) {
    const Range entries = lists.agents.entries(agent);
    for (PairId pair : Range{entries.first + few.agents.entries(agent).size(), entries.last}) {
      const std::int64_t rank = lists.rank(agent, pair);
      // Ranks only grow along a list, so beyond this no job is cheap enough to matter.
      if (lowest_of_size >= of_size[agent] && rank + lowest_of_rank >= of_total_rank[agent]) break;
      const Id job = lists.job_of(pair);
      if (lists.seats[job] == 0) continue;
      const std::pair reduced(of_size[first_job + job] - of_size[agent],
                              rank + of_total_rank[first_job + job] - of_total_rank[agent]);
      if (reduced < std::pair<std::int64_t, std::int64_t>(0, 0)) return false;
    }
  }
  return true;
}

}  // namespace popmatch::detail
