#include "stages/fairness.h"

#include <algorithm>

#include "constraints/served_first.h"
#include "market/earlier.h"
#include "market/problem.h"
#include "stages/nested.h"

namespace popmatch::detail {
namespace {

constexpr int kMostPasses = 20;

class Evener {
 public:
  Evener(const MarketData& market, const Aims& aims, std::uint64_t seed, const Matching& matching)
      : market_(market),
        groups_(market.constraints.find<ServedFirst>()),
        model_(make_model(market, {.seed = seed})),
        domain_(model_.domain),
        point_(model_, domain_),
        pairs_of_(market.agent_names.size()) {
    const PairSet held(pairs_in(matching));
    const PairSet earlier = earlier_pairs(market, aims).all;
    for (Id at : below(model_.pairs.size())) {
      const Model::Pair& pair = model_.pairs[at];
      Range& own = pairs_of_[pair.agent];
      own = {own.size() == 0 ? at : own.first, at + 1};
      point_.set(model_, pair.variable, held.has(pair.agent, pair.job) ? 1 : 0);
      if (market.lists.bounds.bloc_of(pair.agent) != kNone || earlier.has(pair.agent, pair.job)) {
        fix(pair.variable);
      }
    }
    for (Id opening : model_.opening_variables()) {
      point_.set(model_, opening, 0);
      const auto needs_it = [&](Term row) { return point_.loads[row.id] > domain_.rows[row.id].most; };
      const auto rows = model_.of_variable[opening];
      point_.set(model_, opening, std::any_of(rows.begin(), rows.end(), needs_it) ? 1 : 0);
      fix(opening);
    }
  }

  void even_the_loads() {
    if (!market_.lists.has_places() && even_by_flow()) return;
    for (int pass = 0, moves = 1; pass < kMostPasses && moves > 0; ++pass) {
      moves = 0;
      for (const Model::Pair& pair : model_.pairs) moves += move_to_a_smaller_job(pair) ? 1 : 0;
    }
  }

  void even_the_totals() {
    // Enough for any school, and about as long as the solve for a million pairs.
    steps_left_ = 20'000'000 + 20 * std::int64_t{model_.variable_count()};
    for (int pass = 0, swaps = 1; pass < kMostPasses && swaps > 0; ++pass) {
      holders_ = group(market_.job_names.size(), [&](auto emit) {
        for (Id at : below(model_.pairs.size())) {
          if (can_give_up(model_.pairs[at])) emit(model_.pairs[at].job, at);
        }
      });
      totals_.assign(pairs_of_.size(), 0);
      for (const Model::Pair& pair : model_.pairs) {
        totals_[pair.agent] += std::int64_t{pair.rank} * point_.values[pair.variable];
      }
      swaps = 0;
      for (const Model::Pair& pair : model_.pairs) swaps += steps_left_ > 0 && swap_for(pair) ? 1 : 0;
    }
  }

  [[nodiscard]] Matching matching() const { return matching_at(market_, model_, point_); }

 private:
  void fix(Id variable) { domain_.variables[variable] = {point_.values[variable], point_.values[variable]}; }

  [[nodiscard]] bool is_free(const Model::Pair& pair) const {
    return !domain_.variables[pair.variable].is_fixed();
  }
  [[nodiscard]] bool can_give_up(const Model::Pair& pair) const {
    return is_free(pair) && point_.values[pair.variable] == 1;
  }
  [[nodiscard]] bool can_take(const Model::Pair& pair) const {
    return is_free(pair) && point_.values[pair.variable] == 0;
  }
  [[nodiscard]] int load_of(Id job) const { return point_.loads[model_.row_of_job[job]]; }

  bool even_by_flow() {
    Domain domain = domain_;
    Array<Id> rank_held(pairs_of_.size(), kNone);
    for (const Model::Pair& pair : model_.pairs) {
      if (can_give_up(pair)) rank_held[pair.agent] = pair.rank;
    }
    for (const Model::Pair& pair : model_.pairs) {
      if (is_free(pair) && pair.rank != rank_held[pair.agent]) domain.variables[pair.variable].most = 0;
    }
    for (Id row : model_.row_of_agent) domain.rows[row] = {point_.loads[row], point_.loads[row]};
    fit_rows_to_variables(model_, domain);
    Goal squares(model_, "even");
    for (Id row : model_.row_of_job) squares.curves[row].shape = Curve::Shape::kSquare;
    Work work;
    return minimise_nested(market_, model_, domain, {&squares}, point_, work).has_value();
  }

  /// Flips these variables, unless that would break a row.
  bool try_flipping(std::initializer_list<Id> variables) {
    const auto flip_all = [&] {
      for (Id variable : variables) point_.set(model_, variable, 1 - point_.values[variable]);
    };
    const auto rows_hold = [&](Id variable) {
      const auto rows = model_.of_variable[variable];
      return std::all_of(rows.begin(), rows.end(),
                         [&](Term row) { return domain_.rows[row.id].has(point_.loads[row.id]); });
    };
    flip_all();
    if (std::all_of(variables.begin(), variables.end(), rows_hold)) return true;
    flip_all();
    return false;
  }

  bool move_to_a_smaller_job(const Model::Pair& held) {
    if (!can_give_up(held)) return false;
    for (Id at : pairs_of_[held.agent]) {
      const Model::Pair& other = model_.pairs[at];
      const bool is_smaller =
          other.rank == held.rank && can_take(other) && load_of(other.job) + 1 < load_of(held.job);
      if (is_smaller && try_flipping({held.variable, other.variable})) return true;
    }
    return false;
  }

  [[nodiscard]] bool are_peers(Id agent, Id other) const {
    const bool hold_as_many =
        point_.loads[model_.row_of_agent[agent]] == point_.loads[model_.row_of_agent[other]];
    return hold_as_many && (groups_ == nullptr || groups_->group_of[agent] == groups_->group_of[other]);
  }

  /// Tries to get the job for its agent from somebody who has done better.
  bool swap_for(const Model::Pair& wanted) {
    if (!can_take(wanted)) return false;
    for (Id at : holders_[wanted.job]) {
      --steps_left_;
      const Model::Pair& theirs = model_.pairs[at];
      const bool has_done_better = totals_[theirs.agent] + 1 < totals_[wanted.agent];
      if (!has_done_better || theirs.rank != wanted.rank || !can_give_up(theirs)) continue;
      if (are_peers(wanted.agent, theirs.agent) && swap_with(wanted, theirs)) return true;
    }
    return false;
  }

  bool swap_with(const Model::Pair& wanted, const Model::Pair& theirs) {
    for (Id own : pairs_of_[wanted.agent]) {
      const Model::Pair& offered = model_.pairs[own];
      const std::int64_t gain = std::int64_t{offered.rank} - wanted.rank;
      --steps_left_;
      if (!can_give_up(offered) || gain <= 0 || gain >= totals_[wanted.agent] - totals_[theirs.agent]) {
        continue;
      }
      for (Id at : pairs_of_[theirs.agent]) {
        const Model::Pair& taken = model_.pairs[at];
        --steps_left_;
        if (taken.job != offered.job || taken.rank != offered.rank || !can_take(taken)) continue;
        if (!try_flipping({wanted.variable, theirs.variable, offered.variable, taken.variable})) continue;
        totals_[wanted.agent] -= gain;
        totals_[theirs.agent] += gain;
        return true;
      }
    }
    return false;
  }

  const MarketData& market_;
  const ServedFirst* groups_;
  const Model model_;
  Domain domain_;
  Point point_;
  /// By agent: where its pairs stand in the model, and the sum of the ranks that it holds.
  Array<Range> pairs_of_;
  Array<std::int64_t> totals_;
  /// By job: the pairs that were held at the start of the pass.
  Groups holders_;
  std::int64_t steps_left_ = 0;
};

}  // namespace

void even_out(const MarketData& market, const Aims& aims, std::uint64_t seed, Matching& matching) {
  const Lists& lists = market.lists;
  const bool may_move = lists.agents.has_ties() && !evens(aims);
  if (lists.two_sided || (!may_move && !lists.has_places())) return;
  Evener evener(market, aims, seed, matching);
  if (may_move) evener.even_the_loads();
  if (lists.has_places()) evener.even_the_totals();
  matching = evener.matching();
}

}  // namespace popmatch::detail
