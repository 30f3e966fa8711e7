#include "closest/margin_program.h"

#include <cmath>

#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

using Kind = IntegerProgram::Kind;

/// By how much a start may miss a row. Its values are whole, so this only covers rounding in the sum.
constexpr double kRowTolerance = 1e-6;
/// A solver's value this near to a whole number is that number. Solvers promise about 1e-6.
constexpr double kValueTolerance = 1e-4;
/// A solver's bound may be too high by this much, so 3.0001 proves only 3, and not 4.
constexpr double kBoundTolerance = 5e-4;

/// Adds a price for each job and pool, and returns what their bounds are worth at those prices.
Expression add_prices(const Lists& lists, IntegerProgram& program, const JobPrices& start) {
  const bool plain = lists.bounds.empty();
  const Id first = size_of(program.variables);
  const auto most = static_cast<double>(start.size());
  // Only the order of the prices matters, so none need be further from 0 than there are prices.
  IntegerProgram::Variable price_variable{.lower = -most, .upper = most, .kind = Kind::kInteger};
  if (plain) {
    price_variable.lower = 0;
    price_variable.upper = 2;
  }
  // Once the prices are fixed, the best of all matchings is a flow, which needs no more branching.
  if (!lists.seats_vote) price_variable.kind = Kind::kIntegerBranchedFirst;
  for (int price : start) program.add_variable(price_variable, price);
  const MarketNetwork market(lists);
  const Network network = market.build();
  Expression worth;
  for (Id at : below(start.size())) {
    const Arc& outlet = network.arcs[market.outlet(market.job_node(at))];
    if (plain) {
      if (outlet.upper > 0) worth.terms.push_back({first + at, static_cast<double>(outlet.upper)});
      continue;
    }
    Expression dearer = Expression().add(first + at, 1);
    if (outlet.head != market.root()) dearer.add(first + outlet.head - market.job_node(0), -1);
    const double at_start = dearer.value(program.start);
    const Id own = program.add_variable(continuous(-IntegerProgram::kUnbounded, IntegerProgram::kUnbounded),
                                        at_start * (at_start > 0 ? outlet.upper : outlet.lower));
    for (double load : {outlet.lower, outlet.upper}) {
      program.require(Expression().add(own, 1).add(dearer, -load), 0);
    }
    worth.terms.push_back({own, 1});
  }
  return worth;
}

/// The sum that bounds the agent margin: the dual of the strongest rival (closest/assessment.h).
Expression add_margin(const Lists& lists, Formulation& formulation, const AssessedMatching& start,
                      Work& work) {
  IntegerProgram& program = formulation.program;
  const Id first_price = size_of(program.variables);
  Expression margin = add_prices(lists, program, start.prices);
  const bool plain = lists.bounds.empty();
  const double most = plain ? 1 : static_cast<double>(start.prices.size()) + 1;
  const Regrets regrets = regrets_under(lists, start.prices, work);
  for (Id agent : below(lists.agents.count())) {
    const PairId held = start.placement[agent];
    // The most that any option gains the agent, less that option's price.
    const Id gain = program.add_variable(
        continuous(-most, most),
        regrets.of(agent, held) - (held == kNone ? 0 : start.prices[lists.job_of(held)]));
    margin.terms.push_back({gain, 1});
    const Range entries = lists.agents.entries(agent);
    Expression better;
    for (Id first = entries.first, last = first; first < entries.last; first = last) {
      last = end_of_tie(lists.agents, first, entries.last);
      const Expression& as_good = formulation.holds_at_least[last - 1];
      const bool surely_better = plain && better.terms.empty() && better.constant == 1;
      for (PairId pair : Range{first, last}) {
        if (surely_better || lists.seats[lists.job_of(pair)] == 0) continue;
        // The agent's vote for this job is 1 - better - as_good.
        program.require(Expression(better).add(as_good).add(gain, 1).add(first_price + lists.job_of(pair), 1),
                        1);
      }
      better = as_good;
    }
    if (!lists.bounds.must_be_placed(agent)) program.require(better.add(gain, 1), 0);
  }
  return margin;
}

Expression size_of_matching(const Lists& lists, const Formulation& formulation) {
  std::vector<double> factors(formulation.program.variables.size());
  Expression size;
  for (Id agent : below(lists.agents.count())) {
    if (lists.agents.entries(agent).size() == 0) continue;
    const Expression& placed = formulation.holds_at_least[lists.agents.entries(agent).last - 1];
    size.constant += placed.constant;
    for (Expression::Term term : placed.terms) factors[term.variable] += term.factor;
  }
  for (Id variable : below(factors.size())) {
    if (factors[variable] != 0) size.terms.push_back({variable, factors[variable]});
  }
  return size;
}

/// A model that shuts out a true candidate would prove false optima, which no audit of a matching sees.
void check_start_is_feasible(const IntegerProgram& program) {
  for (const IntegerProgram::Row& row : program.rows) {
    const double value = row.sum.value(program.start);
    if (value < row.lower - kRowTolerance || value > row.upper + kRowTolerance) {
      throw InternalError("the integer program shuts out its start");
    }
  }
}

}  // namespace

bool program_is_affordable(const Lists& lists, const Work& work, std::uint64_t budget) {
  return has_program_solver() &&
         lists.bulk() / kBulkPerIteration * steps_per_iteration(lists.bulk(), lists.bulk()) <
             work.left_before(budget);
}

void improve_by_program(const Lists& lists, Formulation formulation, const ProgramGoal& goal,
                        BestKnown& known, Work& work) {
  IntegerProgram& program = formulation.program;
  const Expression size = size_of_matching(lists, formulation);
  const Expression margin =
      goal.proves_margin ? add_margin(lists, formulation, known.best, work) : Expression();
  check_start_is_feasible(program);
  // Minimises the objective, keeps a better matching, and returns the proved bound. Nothing is proved if the
  // solver gave a point that is no candidate, or is worse than the start.
  const auto improve = [&](const Expression& objective) {
    ProgramOutcome outcome = minimise(program, objective, work, goal.budget);
    const double bound = std::ceil(outcome.bound - kBoundTolerance);
    if (!outcome.better) return bound;
    for (double& value : *outcome.better) {
      if (std::abs(value - std::round(value)) < kValueTolerance) value = std::round(value);
    }
    auto placement = formulation.matching_at(*outcome.better);
    if (!placement) return -IntegerProgram::kUnbounded;
    AssessedMatching found = assess(lists, std::move(*placement), work);
    if (found.beats(known.best, goal.size_first)) {
      known.best = std::move(found);
    } else if (known.best.beats(found, goal.size_first)) {
      return -IntegerProgram::kUnbounded;
    }
    program.start = std::move(*outcome.better);
    return bound;
  };
  const auto enlarge = [&] {
    Expression minus_size{size.terms, -size.constant};
    for (Expression::Term& term : minus_size.terms) term.factor = -term.factor;
    known.size_is_proved = known.best.size == goal.largest_size || -improve(minus_size) == known.best.size;
  };
  if (goal.size_first) {
    enlarge();
    program.require(size, known.best.size);
  }
  if (!goal.proves_margin) return;
  if (known.bound < known.best.margin) {
    const double bound = improve(margin);
    if (bound > known.bound && bound <= known.best.margin) known.bound = static_cast<Id>(bound);
  }
  if (goal.size_first || known.bound < known.best.margin) return;
  program.require(margin, -IntegerProgram::kUnbounded, known.best.margin);
  enlarge();
}

}  // namespace popmatch::detail
