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
    const std::uint64_t patience =
        lists_.has_ties() ? std::min<std::uint64_t>(options_.patience, lists_.pair_count()) : 0;
    const std::uint64_t own_budget = options_.budget - work_.left_before(options_.budget) / 8;
    for (std::uint64_t attempt = 0, vain = 0; vain < patience && may_go_on(own_budget); ++attempt, ++vain) {
      const Placement guide = find_guide(attempt == 0);
      if (follow(guide)) vain = 0;
    }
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

  /// Returns whether it beats the best so far.
  bool try_order(const Lists& order, const Placement& guide = {}) {
    bool improved = false;
    const auto consider = [&](Proposed proposed) {
      proposed.placement = translate(order, proposed.placement, lists_);
      AssessedMatching found = assess(lists_, proposed.placement, work_);
      latest_ = std::move(proposed);
      if (found.beats(best_, goal_.size_first)) {
        improved = true;
      } else if (best_.beats(found, goal_.size_first) ||
                 total_rank_of(found.placement) > total_rank_of(best_.placement)) {
        return;
      }
      best_ = std::move(found);
      best_proposed_ = latest_;
      best_order_ = order;
    };
    if (goal_.candidates == Candidates::kPopularAmongLargest) {
      consider(propose_until_largest(order, goal_.largest_size, work_));
      return improved;
    }
    if (goal_.candidates == Candidates::kStable && !order.bounds.pools.empty()) {
      consider({stable_with_pools(order, true, translate(lists_, guide, order), work_),
                Array<Id>(order.agents.count()), 1});
      return improved;
    }
    if (goal_.candidates == Candidates::kPopular) consider(propose_in_rounds(order, 2, work_));
    if (goal_.candidates == Candidates::kStable || !goal_.size_first) {
      consider(propose_in_rounds(order, 1, work_));
    }
    return improved;
  }

  bool follow(const Placement& guide) {
    const Lists order = guided_by(lists_, guide);
    work_.add(3 * lists_.bulk());
    const bool improved = try_order(order, guide);
    for (Id agent : below(guide.size())) {
      if (guide[agent] != kNone && guide[agent] != latest_.placement[agent]) ++refusals_[guide[agent]];
    }
    return improved;
  }

  /// The pairs whose agent, in its present round, would come below one who wants that job and has it not.
  Bits unsafe_pairs(const Proposed& proposed) {
    const auto claim = [&](Id round, PairId pair) {
      return std::uint64_t{proposed.rounds - round} << 32 | lists_.jobs.level(lists_.slot_of(pair));
    };
    Array<std::uint64_t> strongest(lists_.jobs.count(), UINT64_MAX);
    for (Id agent : below(lists_.agents.count())) {
      for (PairId pair : lists_.agents.entries(agent)) {
        const bool wants_now = lists_.agents.vote(pair, proposed.placement[agent]) > 0;
        if (!wants_now && proposed.round[agent] == 0) break;
        std::uint64_t& bar = strongest[lists_.job_of(pair)];
        bar = std::min(bar, claim(proposed.round[agent] - (wants_now ? 0 : 1), pair));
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
    // A vote outweighs several refusals, so that the guide tries other seats before it gives anybody up. Old
    // refusals fade, and the care taken of unsafe pairs varies, so that the search does not go in circles.
    constexpr int kWorthOfAVote = 16;
    constexpr double kFading = 0.03;
    const JobPrices prices = is_first ? JobPrices(best_.prices.size()) : best_.prices;
    const Regrets regrets = regrets_under(lists_, prices, work_);
    const Bits unsafe = unsafe_pairs(best_proposed_);
    const int care = is_first ? 0 : static_cast<int>(random_.less_than(kWorthOfAVote + 1));
    for (int& count : refusals_) count -= count > 0 && random_.chance(kFading) ? 1 : 0;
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

  [[nodiscard]] std::uint64_t total_rank_of(const Pairs& pairs) const {
    std::uint64_t total = 0;
    for (PairId pair : pairs) total += pair == kNone ? 0 : market_.rank(pair);
    return total;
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
