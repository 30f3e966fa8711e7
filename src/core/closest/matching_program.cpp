#include "closest/matching_program.h"

#include <algorithm>

#include "audit/holders.h"
#include "audit/rivals.h"

namespace popmatch::detail {
namespace {

/// A new variable that equals the sum, which keeps running totals short.
Expression named(IntegerProgram& program, Expression sum, double most) {
  const Id total = program.add_variable(continuous(0, most), sum.value(program.start));
  program.require(sum.add(total, -1), 0, 0);
  return Expression().add(total, 1);
}

/// For each entry of a side, the last of its tie.
Array<Id> last_of_tie(const Side& side) {
  Array<Id> last = all_ids(size_of(side.other));
  for (Id owner : below(side.count())) {
    for (Id entry = side.start[owner + 1]; entry-- > side.start[owner] + 1;) {
      if (side.level(entry) == side.level(entry - 1)) last[entry - 1] = last[entry];
    }
  }
  return last;
}

/// For each slot under a pool with a capacity: whether that is full of other agents who are at least as
/// good.
std::vector<Expression> full_pools(const Lists& lists, IntegerProgram& program) {
  std::vector<Expression> is_full(lists.pair_count());
  const auto pool_at = [&](PairId pair) { return lists.bounds.pool_of(lists.job_of(pair)); };
  Groups under = group(size_of(lists.bounds.pools), [&](auto emit) {
    for (PairId pair : below(lists.pair_count())) {
      if (pool_at(pair) != kNone && lists.bounds.pools[pool_at(pair)].capacity != kNone) {
        emit(pool_at(pair), lists.slot_of(pair));
      }
    }
  });
  for (Id pool : below(under.count())) {
    const double capacity = lists.bounds.pools[pool].capacity;
    const auto end = under.items.begin() + under.start[pool + 1];
    const auto is_better = [&](Id a, Id b) { return lists.pool_level[a] < lists.pool_level[b]; };
    std::stable_sort(under.items.begin() + under.start[pool], end, is_better);
    Expression as_good;
    for (auto first = under.items.begin() + under.start[pool], last = first; first != end; first = last) {
      last = std::upper_bound(first, end, *first, is_better);
      for (Id slot : std::span(&*first, static_cast<std::size_t>(last - first))) {
        as_good.terms.push_back({lists.pair_at(slot), 1});
      }
      as_good = named(program, as_good, capacity);
      for (Id slot : std::span(&*first, static_cast<std::size_t>(last - first))) {
        Expression others = as_good;
        for (PairId own : lists.agents.entries(lists.agent_at(slot))) {
          if (pool_at(own) == pool) others.add(own, -1);
        }
        const Id full = program.add_variable(kYesOrNo, others.value(program.start) >= capacity ? 1 : 0);
        if (capacity > 0) program.require(others.add(full, -capacity), 0);
        is_full[slot].add(full, 1);
      }
    }
  }
  return is_full;
}

template <class Holds>
void also_check(Formulation& formulation, Holds holds) {
  formulation.matching_at = [before = formulation.matching_at, holds](const std::vector<double>& values) {
    auto placement = before(values);
    return placement && holds(*placement) ? placement : std::nullopt;
  };
}

/// The witness of audit/witness.h, but as wide as the bounds need: an agent who must be placed may be below
/// -1, and one whose job must be full may be above 1.
class PopularModel {
 public:
  PopularModel(const Lists& lists, const Placement& start, Formulation& formulation)
      : lists_(lists),
        start_(start),
        program_(formulation.program),
        holds_at_least_(formulation.holds_at_least),
        width_(lists.bounds.empty() ? 1 : 2.0 * lists.agents.count()),
        slack_(2 * width_ + 4),
        first_value_(size_of(program_.variables)) {}

  void add() && {
    for ([[maybe_unused]] Id agent : below(start_.size())) {
      program_.add_variable(continuous(-width_, width_), 0);
    }
    find_starting_values();
    for (Id agent : below(start_.size())) bound_value(agent);
    for (Id job : below(lists_.jobs.count())) {
      if (lists_.seats[job] > 0) add_job(job);
    }
  }

 private:
  [[nodiscard]] bool may_have_room(Id job) const { return lists_.bounds.minimum_of(job) < lists_.seats[job]; }
  double& start_value(Id agent) { return program_.start[first_value_ + agent]; }

  /// The greatest value that an agent who holds this pair may have.
  [[nodiscard]] double ceiling_at(PairId pair) const {
    return may_have_room(lists_.job_of(pair)) ? 1 : width_;
  }

  /// Finds the greatest witness of the start, by the method of Bellman and Ford.
  void find_starting_values() {
    const Groups holders = holders_of(lists_, start_);
    for (Id agent : below(start_.size())) {
      if (start_[agent] != kNone) start_value(agent) = ceiling_at(start_[agent]);
    }
    bool changed = true;
    for (Id pass = 0; changed && pass <= start_.size(); ++pass) {
      changed = false;
      for (PairId pair : below(lists_.pair_count())) {
        const Id agent = lists_.agent_of(pair);
        if (pair == start_[agent]) continue;
        const int agent_vote = lists_.agents.vote(pair, start_[agent]) > 0 ? 1 : -1;
        for (SlotId seat : holders[lists_.job_of(pair)]) {
          const int seat_vote = lists_.jobs.vote(lists_.slot_of(pair), seat) > 0 ? 1 : -1;
          const double most = start_value(agent) - agent_vote - seat_vote;
          double& holder = start_value(lists_.agent_at(seat));
          if (holder <= most) continue;
          holder = most;
          changed = true;
        }
      }
    }
  }

  void bound_value(Id agent) {
    Expression ceiling = Expression().add(first_value_ + agent, -1);
    Expression floor = Expression().add(first_value_ + agent, 1);
    for (PairId pair : lists_.agents.entries(agent)) {
      ceiling.add(pair, ceiling_at(pair));
      floor.add(pair, 1);
    }
    program_.require(ceiling, 0);
    if (!lists_.bounds.must_be_placed(agent)) program_.require(floor, 0);
  }

  void add_job(Id job) {
    const Range slots = lists_.jobs.entries(job);
    // For each slot, at least the value of every holder from there on.
    Array<Id> highest(slots.size());
    Expression taken;
    Expression later{{}, -width_ - 2};
    for (SlotId slot = slots.last; slot != slots.first;) {
      slot = slot - 1;
      const Id at = slot - slots.first;
      const PairId pair = lists_.pair_at(slot);
      Expression own = Expression{{}, -slack_}.add(first_value_ + lists_.agent_at(slot), 1).add(pair, slack_);
      highest[at] = program_.add_variable(continuous(-width_ - 2, width_),
                                          std::max(own.value(program_.start), later.value(program_.start)));
      for (const Expression* least : {&own, &later}) {
        program_.require(Expression().add(highest[at], 1).add(*least, -1), 0);
      }
      later = Expression().add(highest[at], 1);
      taken.add(pair, 1);
    }
    const Id full = program_.add_variable(kYesOrNo, taken.value(program_.start) == lists_.seats[job] ? 1 : 0);
    program_.require(taken.add(full, -static_cast<double>(lists_.seats[job])), 0);
    for (SlotId slot : slots) {
      const PairId pair = lists_.pair_at(slot);
      // The agent's value less its vote, which is 1 - 2 * (holds at least as good). A held pair is exempt.
      Expression spare = Expression{{}, -1}
                             .add(first_value_ + lists_.agent_at(slot), 1)
                             .add(holds_at_least_[last_pair_[pair]], 2)
                             .add(pair, slack_);
      program_.require(Expression(spare).add(highest[0], -1), -1);
      if (const Id worse = last_slot_[slot] + 1; worse < slots.last) {
        program_.require(Expression(spare).add(highest[worse - slots.first], -1), 1);
      }
      if (may_have_room(job)) program_.require(spare.add(full, slack_), 1);
    }
  }

  const Lists& lists_;
  const Placement& start_;
  IntegerProgram& program_;
  const std::vector<Expression>& holds_at_least_;
  double width_;
  /// Enough to switch any constraint off.
  double slack_;
  Id first_value_;
  Array<Id> last_pair_ = last_of_tie(lists_.agents);
  Array<Id> last_slot_ = last_of_tie(lists_.jobs);
};

}  // namespace

Formulation formulate_matchings(const Lists& lists, const Placement& start) {
  Formulation formulation;
  IntegerProgram& program = formulation.program;
  for (PairId pair : below(lists.pair_count())) {
    program.add_variable(kYesOrNo, start[lists.agent_of(pair)] == pair ? 1 : 0);
  }
  for (Id agent : below(lists.agents.count())) {
    Expression so_far;
    for (PairId pair : lists.agents.entries(agent)) {
      so_far = named(program, Expression(so_far).add(pair, 1), 1);
      formulation.holds_at_least.push_back(so_far);
    }
    if (lists.bounds.must_be_placed(agent)) program.require(so_far, 1);
  }
  std::vector<Expression> pooled(lists.bounds.pools.size());
  for (Id job : below(lists.jobs.count())) {
    Expression taken;
    for (SlotId slot : lists.jobs.entries(job)) taken.terms.push_back({lists.pair_at(slot), 1});
    if (const Id pool = lists.bounds.pool_of(job); pool != kNone) {
      pooled[pool].terms.insert(pooled[pool].terms.end(), taken.terms.begin(), taken.terms.end());
    }
    program.require(std::move(taken), lists.bounds.minimum_of(job), lists.seats[job]);
  }
  for (Id at : below(pooled.size())) {
    program.require(std::move(pooled[at]), lists.bounds.pools[at].minimum, lists.bounds.pools[at].capacity);
  }
  formulation.matching_at = [&lists](const std::vector<double>& values) -> std::optional<Placement> {
    Pairs pairs;
    for (PairId pair : below(lists.pair_count())) {
      if (values[pair] > 0.5) pairs.push_back(pair);
    }
    const MarketNetwork market(lists);
    if (!Face(market.build()).admits(market.flow_of(pairs))) return std::nullopt;
    return as_placement(lists, pairs);
  };
  return formulation;
}

// The agent holds something at least as good, or the job or its pool is full of agents who are.
void require_stable(const Lists& lists, Formulation& formulation) {
  const Array<Id> last_pair = last_of_tie(lists.agents);
  const Array<Id> last_slot = last_of_tie(lists.jobs);
  const std::vector<Expression> pool_is_full = full_pools(lists, formulation.program);
  for (Id job : below(lists.jobs.count())) {
    const double seats = lists.seats[job];
    std::vector<Expression> taken;
    for (SlotId slot : lists.jobs.entries(job)) {
      taken.push_back(
          named(formulation.program,
                Expression(taken.empty() ? Expression() : taken.back()).add(lists.pair_at(slot), 1), seats));
    }
    for (SlotId slot : lists.jobs.entries(job)) {
      const Expression& content = formulation.holds_at_least[last_pair[lists.pair_at(slot)]];
      formulation.program.require(Expression(taken[last_slot[slot] - lists.jobs.start[job]])
                                      .add(content, seats)
                                      .add(pool_is_full[slot], seats)
                                      .add(lists.pair_at(slot), -1),
                                  seats);
    }
  }
  also_check(formulation,
             [&lists](const Placement& placement) { return blocking_pairs(lists, placement).empty(); });
}

void require_popular(const Lists& lists, const Placement& start, Formulation& formulation) {
  PopularModel(lists, start, formulation).add();
  also_check(formulation, [&lists](const Placement& placement) {
    PriceBook book;
    return Rivals(lists, placement, false, kNone, book).challenge(Voters::kEverybody, Ties::kUse).margin == 0;
  });
}

}  // namespace popmatch::detail
