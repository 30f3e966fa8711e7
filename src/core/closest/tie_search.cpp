#include "closest/tie_search.h"

#include <algorithm>

#include "base/random.h"
#include "closest/guided.h"
#include "closest/rotation_search.h"
#include "flow/objectives.h"
#include "market/sublists.h"
#include "stable/pooled.h"
#include "stable/rounds.h"

namespace popmatch::detail {
namespace {

class TieSearch {
 public:
  TieSearch(const Lists& lists, const TieGoal& goal, const SearchOptions& options, Work& work)
      : lists_(lists),
        goal_(goal),
        options_(options),
        work_(work),
        random_(options.seed),
        market_(lists),
        refusals_(lists.pair_count()) {}

  AssessedMatching run() && {
    try_order(lists_);
    if (lists_.has_ties()) follow_guides();
    if (best_proposed_.rounds > 1 && may_go_on(options_.budget)) {
      AssessedMatching found = search_rotations(best_order_, best_proposed_.rounds, options_, work_);
      found.placement = translate(best_order_, found.placement, lists_);
      if (found.beats(best_, goal_.size_first)) best_ = std::move(found);
    }
    return std::move(best_);
  }

 private:
  bool may_go_on(std::uint64_t budget) {
    return (best_.margin > options_.bound || best_.size < goal_.largest_size) && work_.within(budget);
  }

  void follow_guides() {
    const std::uint64_t patience = std::min<std::uint64_t>(options_.patience, lists_.pair_count());
    const std::uint64_t budget = options_.budget - work_.left_before(options_.budget) / kShareOfLastRotations;
    for (std::uint64_t attempt = 0, vain = 0; vain < patience && may_go_on(budget); ++attempt, ++vain) {
      const Placement guide = find_guide(/*is_first=*/attempt == 0);
      work_.add(3 * lists_.bulk());
      if (try_order(guided_by(lists_, guide), guide)) vain = 0;
      count_refusals(guide, bits_of(lists_, latest_.placement), refusals_);
    }
  }

  /// Runs the proposals with the ties broken as they stand in `order`. Returns whether the result beats the
  /// best so far.
  bool try_order(const Lists& order, const Placement& guide = {}) {
    if (goal_.candidates == Candidates::kPopularAmongLargest) {
      return consider(order, propose_until_largest(order, goal_.largest_size, work_));
    }
    if (goal_.candidates == Candidates::kPopular) {
      const bool improved = consider(order, propose_in_rounds(order, /*rounds=*/2, work_));
      if (goal_.size_first) return improved;
      // A stable matching is popular too. It is smaller, but its margin may be as well.
      return consider(order, propose_in_rounds(order, /*rounds=*/1, work_)) || improved;
    }
    if (order.bounds.pools.empty()) return consider(order, propose_in_rounds(order, /*rounds=*/1, work_));
    Placement stable = stable_with_pools(order, /*for_agents=*/true, translate(lists_, guide, order), work_);
    return consider(order,
                    {.placement = std::move(stable), .round = Array<Id>(order.agents.count()), .rounds = 1});
  }

  /// Keeps the matching if it is at least as good as the best so far. Returns whether it beats that.
  bool consider(const Lists& order, Proposed proposed) {
    proposed.placement = translate(order, proposed.placement, lists_);
    AssessedMatching found = assess(lists_, proposed.placement, work_);
    latest_ = std::move(proposed);
    if (best_.margin != kNone && best_.beats(found, goal_.size_first)) return false;
    const bool improved = found.beats(best_, goal_.size_first);
    if (improved || total_rank_of(market_, found.placement) <= total_rank_of(market_, best_.placement)) {
      best_ = std::move(found);
      best_proposed_ = latest_;
      best_order_ = order;
    }
    return improved;
  }

  /// The pairs whose agent, in its present round, would come below one who wants that job and has it not.
  Bits unsafe_pairs(const Proposed& proposed) {
    // A lower claim is stronger. A later round comes first, and then a better rank in the job's list.
    const auto claim = [&](Id round, PairId pair) {
      return std::uint64_t{proposed.rounds - round} << 32 | lists_.jobs.level(lists_.slot_of(pair));
    };
    Array<std::uint64_t> strongest(lists_.jobs.count(), UINT64_MAX);
    for (Id agent : below(lists_.agents.count())) {
      for (PairId pair : lists_.agents.entries(agent)) {
        const bool wants_now = lists_.agents.vote(pair, proposed.placement[agent]) > 0;
        if (!wants_now && proposed.round[agent] == 0) break;
        std::uint64_t& bar = strongest[lists_.job_of(pair)];
        // An agent in a later round was turned down by every job in the round before.
        const Id round = wants_now ? proposed.round[agent] : proposed.round[agent] - 1;
        bar = std::min(bar, claim(round, pair));
      }
    }
    Bits unsafe(lists_.pair_count());
    for (Id agent : below(lists_.agents.count())) {
      for (PairId pair : lists_.agents.entries(agent)) {
        if (claim(proposed.round[agent], pair) > strongest[lists_.job_of(pair)]) unsafe.set(pair);
      }
    }
    work_.add(2 * lists_.bulk());
    return unsafe;
  }

  /// The first guide has as many first choices as possible. Later ones go by the best matching's prices.
  Placement find_guide(bool is_first) {
    const JobPrices prices = is_first ? JobPrices(best_.prices.size()) : best_.prices;
    const Regrets regrets = regrets_under(lists_, prices, work_);
    const Bits unsafe = unsafe_pairs(best_proposed_);
    // The cost of an unsafe pair varies, so that the search does not go in circles.
    const int care = is_first ? 0 : static_cast<int>(random_.less_than(kWorthOfAVote + 1));
    for (int& count : refusals_) {
      if (count > 0 && random_.chance(kChanceToForgetARefusal)) --count;
    }
    Circulation guide(market_.build(), work_, market_.flow_of(best_.placement));
    if (goal_.size_first) guide.minimise(reach_objectives(market_).front().cost);
    guide.minimise([&](Id arc) {
      const Arc& ends = guide.network().arcs[arc];
      if (market_.is_place(arc)) return -kWorthOfAVote * regrets.of_unplaced[ends.head] - 1;
      if (!market_.is_pair(arc)) return -kWorthOfAVote * markup(market_, prices, ends.tail);
      return kWorthOfAVote * regrets.of_pair[arc] + refusals_[arc] + (unsafe[arc] ? care : 0);
    });
    return as_placement(lists_, market_.pairs_of(guide.flow()));
  }

  const Lists& lists_;
  const TieGoal& goal_;
  const SearchOptions& options_;
  Work& work_;
  Random random_;
  MarketNetwork market_;
  /// For each pair, how often of late a guide had it and the proposals did not.
  Array<int> refusals_;
  Proposed latest_, best_proposed_;
  AssessedMatching best_;
  Lists best_order_;
};

}  // namespace

AssessedMatching search_tie_breaks(const Lists& lists, const TieGoal& goal, const SearchOptions& options,
                                   Work& work) {
  return TieSearch(lists, goal, options, work).run();
}

}  // namespace popmatch::detail
