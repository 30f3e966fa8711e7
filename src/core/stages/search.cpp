#include "stages/search.h"

#include <algorithm>
#include <cmath>

#include "stages/flow_search.h"
#include "stages/subprogram.h"

namespace popmatch::detail {
namespace {

/// A share this near to 0 or 1 is whole.
constexpr double kSlack = 1e-6;
/// An integer program with this many variables is solved in a moment.
constexpr std::size_t kFirstSize = 600;
/// With no more open variables than this, the whole program is solved sooner than its parts would help.
constexpr std::size_t kMostVariablesAtOnce = 4000;
/// Beyond this size a set takes nearly as long as the whole, and proves nothing.
constexpr std::size_t kLargestSize = 2400;
/// After this many sets in a row have brought nothing, the sets double.
constexpr int kTriesAtOneSize = 2;
constexpr int kTriesWithNoProofToCome = 8;
/// A set's program may take this many simplex iterations for each of its variables.
constexpr std::uint64_t kIterationsForAVariable = 6;

class PointSearch {
 public:
  PointSearch(const SearchTask& task, Point& best, Random& random, Work& work)
      : task_(task),
        model_(task.model),
        priced_(task.model, task.region, task.goal, task.relaxed.prices),
        best_(best),
        value_(task.goal.value_at(best)),
        bound_(task.relaxed.bound),
        random_(random),
        work_(work),
        party_of_(model_.variable_count(), kNone) {
    for (Id party : below(model_.party_count())) {
      for (Id variable : model_.variables_of(party)) party_of_[variable] = party;
    }
  }

  std::int64_t run() && {
    if (!task_.relaxed.shares.empty() && !task_.relaxed.is_rough) round_the_shares();
    if (goes_on() && open_variable_count() > kMostVariablesAtOnce) improve_by_parts();
    if (goes_on() && !is_too_large_to_prove()) {
      solve_the_whole();
      improve_by_parts();
    }
    return bound_;
  }

 private:
  bool goes_on() { return value_ > bound_ && bound_ <= task_.most_wanted && work_.within(task_.budget); }

  void improve_by_parts() {
    int failures = 0;
    for (std::size_t size = kFirstSize; size <= kLargestSize && goes_on() && !is_near_enough();) {
      const std::int64_t before = value_;
      solve_around(best_, losers(), size);
      failures = value_ < before ? 0 : failures + 1;
      if (failures < (task_.relaxed.is_rough ? kTriesWithNoProofToCome : kTriesAtOneSize)) continue;
      failures = 0;
      size *= 2;
    }
  }

  bool is_too_large_to_prove() {
    return task_.relaxed.is_rough && open_variable_count() > kMostVariablesAtOnce;
  }

  /// A few pairs may decide who is placed at all, so the last of those
  /// are always worth the work.
  bool is_near_enough() {
    constexpr std::int64_t kPartsOfTheValue = 500;
    return bound_ > 0 && (value_ - bound_) * kPartsOfTheValue < value_ && is_too_large_to_prove();
  }

  [[nodiscard]] std::int64_t value_wanted() const { return std::min(value_ - 1, task_.most_wanted); }

  /// It holds every point that is better than the best, but perhaps not the best itself.
  const Domain& domain() {
    if (narrowed_for_ != value_) domain_ = priced_.narrowed_to(value_wanted()).domain;
    narrowed_for_ = value_;
    return domain_;
  }

  [[nodiscard]] Array<Id> open_among(Range variables) {
    Array<Id> open;
    for (Id variable : variables) {
      if (!domain().variables[variable].is_fixed()) open.push_back(variable);
    }
    return open;
  }

  std::size_t open_variable_count() { return open_among(below(model_.variable_count())).size(); }

  /// The parties whom the linear program splits come first. If it is hard to make them whole, more join them.
  void round_the_shares() {
    Point base = best_;
    Array<Id> split;
    std::size_t size = 0;
    for (Id variable : below(model_.variable_count())) {
      const double share = task_.relaxed.shares[variable];
      base.set(model_, variable, share > 0.5 ? 1 : 0);
      const Id party = party_of_[variable];
      if (std::abs(share - std::round(share)) < kSlack || party == kNone) continue;
      if (!split.empty() && split.back() == party) continue;
      split.push_back(party);
      size += open_among(model_.variables_of(party)).size();
    }
    adopt(base);
    const std::int64_t before = value_;
    for (; value_ == before && goes_on() && 2 * size < open_variable_count() && size < 2 * kLargestSize;
         size += std::max(size / 2, kFirstSize / 2)) {
      solve_around(base, split, size);
    }
  }

  /// Some of the parties at which the best point falls short of the prices.
  Array<Id> losers() {
    constexpr std::size_t kMostLosers = 4;
    Array<Id> parties;
    for (Id variable : below(model_.first_of_party.back())) {
      if (priced_.loses_at_variable(variable, best_)) parties.push_back(party_of_[variable]);
    }
    for (Id row : below(model_.rows.size())) {
      if (priced_.loses_at_row(row, best_)) parties.push_back(any_party_in(row));
    }
    std::erase(parties, kNone);
    if (parties.empty()) return {random_.less_than(model_.party_count())};
    random_.shuffle(parties);
    parties.resize(std::min(parties.size(), kMostLosers));
    return parties;
  }

  /// One that could enter or leave the row, or `kNone`. Those who are in it make room, so they are as likely
  /// as all the others together.
  Id any_party_in(Id row) {
    const bool prefers_holder = random_.less_than(2) == 0;
    const auto terms = model_.of_row[row];
    const Id first = terms.empty() ? 0 : random_.less_than(size_of(terms));
    Id found = kNone;
    for (Id step : below(terms.size())) {
      const Id variable = terms[(first + step) % terms.size()].id;
      if (task_.region.domain.variables[variable].is_fixed()) continue;
      const bool holds = best_.values[variable] == 1;
      if (!holds && domain().variables[variable].is_fixed()) continue;
      found = party_of_[variable];
      if (holds || !prefers_holder) break;
    }
    return found;
  }

  /// Adds parties that compete with these, until they have so many open variables.
  Array<Id> with_neighbours(Array<Id> parties, std::size_t size) {
    std::sort(parties.begin(), parties.end());
    parties.erase(std::unique(parties.begin(), parties.end()), parties.end());
    Bits is_in(model_.party_count());
    Array<Id> variables;
    const auto take = [&](Id party) {
      is_in.set(party);
      for (Id variable : open_among(model_.variables_of(party))) variables.push_back(variable);
    };
    for (Id party : parties) take(party);
    // Most draws hit a party's own rows, or a party that is in already.
    constexpr std::size_t kDrawsForAVariable = 8;
    for (std::size_t draws = 0; variables.size() < size && draws < kDrawsForAVariable * size; ++draws) {
      Id party = random_.less_than(model_.party_count());
      if (!variables.empty() && 2 * draws < kDrawsForAVariable * size) {
        const auto rows = model_.of_variable[variables[random_.less_than(size_of(variables))]];
        party = any_party_in(rows[random_.less_than(size_of(rows))].id);
      }
      if (party == kNone || is_in[party]) continue;
      parties.push_back(party);
      take(party);
    }
    return parties;
  }

  /// Frees the parties and some neighbours. Their variables that the domain fixes are set so.
  ProgramOutcome solve(Point base, const Array<Id>& parties, std::uint64_t iterations) {
    Array<Id> free_variables;
    const auto set_free = [&](Range variables) {
      for (Id variable : variables) {
        const Span span = domain().variables[variable];
        if (span.is_fixed()) {
          base.set(model_, variable, span.least);
        } else {
          free_variables.push_back(variable);
        }
      }
    };
    for (Id party : parties) set_free(model_.variables_of(party));
    set_free(model_.opening_variables());
    const bool is_whole = parties.size() == model_.party_count();
    // A part cannot mend the rows that the others break, so it keeps to the region's own spans.
    Subprogram part(model_, is_whole ? domain() : task_.region.domain, task_.region.caps, task_.goal, base,
                    std::move(free_variables));
    work_.add(model_.variable_count() + model_.rows.size());
    part.turn_lone_rows_into_bounds();
    if (part.is_hopeless()) return {.infeasible = true};
    if (part.free_variables().empty()) return {.infeasible = !adopt(base)};
    part.program.cutoff = static_cast<double>(value_wanted());
    if (part.objective.terms.empty() && part.objective.constant <= *part.program.cutoff) {
      part.seek_any_point();
    }
    const std::uint64_t each = steps_per_iteration(part.program.rows.size(), part.program.variables.size());
    // The whole program leaves a quarter of the work to the parts, in case it does not end.
    std::uint64_t left = work_.left_before(task_.budget);
    if (is_whole) left -= left / 4;
    const std::uint64_t limit = work_.steps() + std::min(iterations, left / each) * each;
    ProgramOutcome outcome = minimise_afresh(part.program, part.objective, work_, limit);
    // The solver's arithmetic is not exact, so a point that fails proves nothing either.
    if (outcome.better && !adopt(part.point_at(*outcome.better))) return {};
    if (part.program.wants_any_point) return {.infeasible = outcome.infeasible};
    return outcome;
  }

  void solve_around(const Point& base, Array<Id> parties, std::size_t size) {
    solve(base, with_neighbours(std::move(parties), size),
          kIterationsForAVariable * std::max(size, kFirstSize));
  }

  void solve_the_whole() {
    const std::int64_t wanted = value_wanted();
    const ProgramOutcome outcome = solve(best_, all_ids(model_.party_count()), UINT64_MAX);
    if (outcome.infeasible) {
      bound_ = wanted + 1;
    } else if (outcome.bound > static_cast<double>(bound_)) {
      bound_ = std::min<std::int64_t>({value_, wanted + 1, std::llround(std::ceil(outcome.bound - kSlack))});
    }
  }

  bool adopt(const Point& point) {
    const std::int64_t value = task_.goal.value_at(point);
    if (value >= value_ || !task_.region.has(point)) return false;
    best_ = point;
    value_ = value;
    return true;
  }

  const SearchTask& task_;
  const Model& model_;
  const PricedGoal priced_;
  Point& best_;
  std::int64_t value_;
  std::int64_t bound_;
  Random& random_;
  Work& work_;
  /// By variable, and `kNone` for those of open jobs.
  Array<Id> party_of_;
  Domain domain_;
  std::optional<std::int64_t> narrowed_for_;
};

}  // namespace

std::int64_t search_points(const SearchTask& task, Point& best, Random& random, Work& work) {
  if (task.goal.value_at(best) == task.relaxed.bound || task.relaxed.bound > task.most_wanted) {
    return task.relaxed.bound;
  }
  if (task.relaxed.is_rough) search_by_flows(task, best, random, work);
  return PointSearch(task, best, random, work).run();
}

}  // namespace popmatch::detail
