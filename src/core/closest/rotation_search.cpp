#include "closest/rotation_search.h"

#include "base/random.h"
#include "graph/closure.h"
#include "stable/rotation_order.h"

namespace popmatch::detail {
namespace {

class RotationSearch {
 public:
  RotationSearch(const Lists& lists, Id rounds, const SearchOptions& options, Work& work)
      : lists_(lists),
        options_(options),
        work_(work),
        graph_(lists, rounds),
        order_(order_rotations(graph_, work)),
        random_(options.seed) {}

  AssessedMatching run() && {
    best_ = assess_set(Bits(order_.count()));
    const std::uint64_t patience = std::min(options_.patience, kPatiencePerRotation * order_.count());
    for (std::uint64_t attempt = 0, vain = 0; vain < patience && may_go_on(); ++attempt, ++vain) {
      const Id before = best_.margin;
      if (attempt == 0) {
        descend(best_.prices, best_.margin);
      } else if (attempt % 2 == 1) {
        const AssessedMatching stop = assess_set(stop_of_a_walk());
        keep_if_as_good(stop);
        descend(stop.prices, stop.margin);
      } else {
        descend(shaken(best_.prices), kNone);
      }
      if (best_.margin < before) vain = 0;
    }
    return std::move(best_);
  }

 private:
  bool may_go_on() { return best_.margin > options_.bound && work_.within(options_.budget); }

  void keep_if_as_good(const AssessedMatching& assessed) {
    if (assessed.margin <= best_.margin) best_ = assessed;
  }

  /// Assesses the matching that these rotations lead to from the agents' best one.
  AssessedMatching assess_set(const Bits& rotations) {
    Placement placement(lists_.agents.count(), kNone);
    for (Edge edge : order_.initial) placement[graph_.proposer_of(edge)] = graph_.pair_of(edge);
    for (RotationId rotation : below(order_.count())) {
      if (!rotations[rotation]) continue;
      for (const Move& move : order_.moves_of(rotation)) {
        placement[move.proposer] = graph_.pair_of(move.gained);
      }
    }
    work_.add(order_.moves.size());
    return assess(lists_, std::move(placement), work_);
  }

  /// Each rotation happens a random while after those that it needs; the walk stops at a random one.
  Bits stop_of_a_walk() {
    Array<std::uint64_t> time(order_.count());
    for (RotationId rotation : below(order_.count())) {
      for (RotationId need : order_.needs[rotation]) time[rotation] = std::max(time[rotation], time[need]);
      const Id longest_delay = 1 + random_.less_than(kLongestDelayOfARotation);
      time[rotation] += 1 + random_.less_than(longest_delay);
    }
    work_.add(order_.needs.items.size());
    const std::uint64_t stop = time[random_.less_than(order_.count())];
    Bits done(order_.count());
    for (RotationId rotation : below(order_.count())) {
      if (time[rotation] <= stop) done.set(rotation);
    }
    return done;
  }

  /// Without bounds a price is 0, 1 or 2, and is drawn afresh. With bounds it moves by -1, 0 or 1.
  JobPrices shaken(JobPrices prices) {
    for (Id left = draw_changes(kShakeOfPrices, size_of(prices), random_); left > 0; --left) {
      const int drawn = static_cast<int>(random_.less_than(3));
      int& price = prices[random_.less_than(size_of(prices))];
      price = lists_.bounds.empty() ? drawn : price + drawn - 1;
    }
    return prices;
  }

  /// Alternates between the best rotations for prices and the best prices for those, while the margin falls.
  void descend(JobPrices prices, Id margin) {
    while (may_go_on()) {
      const Regrets costs = regrets_under(lists_, prices, work_);
      Array<std::int64_t> change(order_.count());
      for (RotationId rotation : below(order_.count())) {
        for (const Move& move : order_.moves_of(rotation)) {
          change[rotation] +=
              costs.of_pair[graph_.pair_of(move.gained)] - costs.of_pair[graph_.pair_of(move.lost())];
        }
      }
      work_.add(order_.moves.size());
      const auto rotations = cheapest_closed_set(order_.needs, change, work_, options_.budget);
      if (!rotations) return;
      AssessedMatching reached = assess_set(*rotations);
      keep_if_as_good(reached);
      if (reached.margin >= margin) return;
      margin = reached.margin;
      prices = std::move(reached.prices);
    }
  }

  const Lists& lists_;
  const SearchOptions& options_;
  Work& work_;
  RoundsGraph graph_;
  RotationOrder order_;
  Random random_;
  AssessedMatching best_;
};

}  // namespace

AssessedMatching search_rotations(const Lists& lists, Id rounds, const SearchOptions& options, Work& work) {
  return RotationSearch(lists, rounds, options, work).run();
}

}  // namespace popmatch::detail
