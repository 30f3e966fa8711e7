#include "closest/margin_program.h"

#include <cmath>

#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

using Kind = IntegerProgram::Kind;

/// Adds a price for each job and pool, and returns what their bounds are worth at those prices.
Expression add_prices(const Lists& lists, IntegerProgram& program, const JobPrices& start) {
  const bool plain = lists.bounds.empty();
  const Id first = size_of(program.variables);
  const auto most = static_cast<double>(start.size());
  for (int price : start) {
    program.add_variable({plain ? 0 : -most, plain ? 2 : most,
                          lists.seats_vote ? Kind::kInteger : Kind::kIntegerBranchedFirst},
                         price);
  }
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
    const Id own =
        program.add_variable({-IntegerProgram::kUnbounded, IntegerProgram::kUnbounded, Kind::kContinuous},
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
        {-most, most, Kind::kContinuous},
        regrets.of(agent, held) - (held == kNone ? 0 : start.prices[lists.job_of(held)]));
    margin.terms.push_back({gain, 1});
    const Range entries = lists.agents.entries(agent);
    Expression better;
    for (Id first = entries.first, last = first; first < entries.last; first = last) {
      while (last < entries.last && lists.agents.level(last) == lists.agents.level(first)) ++last;
      const Expression& as_good = formulation.holds_at_least[last - 1];
      const bool surely_better = plain && better.terms.empty() && better.constant == 1;
      for (PairId pair : Range{first, surely_better ? first : last}) {
        if (lists.seats[lists.job_of(pair)] == 0) continue;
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
    if (value < row.lower - 1e-6 || value > row.upper + 1e-6) {
      throw InternalError("the integer program shuts out its start");
    }
  }
}

}  // namespace

bool program_is_affordable(const Lists& lists, const Work& work, std::uint64_t budget) {
  return has_program_solver() &&
         lists.bulk() / 3 * steps_per_iteration(lists.bulk(), lists.bulk()) < work.left_before(budget);
}

void improve_by_program(const Lists& lists, Formulation formulation, const ProgramGoal& goal,
                        BestKnown& known, Work& work) {
  IntegerProgram& program = formulation.program;
  const Expression size = size_of_matching(lists, formulation);
  const Expression margin =
      goal.proves_margin ? add_margin(lists, formulation, known.best, work) : Expression();
  check_start_is_feasible(program);
  // The proved bound. There is none if the solver gave a point that is not what it should be.
  const auto improve = [&](const Expression& objective) {
    ProgramOutcome outcome = minimise(program, objective, work, goal.budget);
    if (!outcome.better) return std::ceil(outcome.bound - 5e-4);
    for (double& value : *outcome.better) {
      value = std::abs(value - std::round(value)) < 1e-4 ? std::round(value) : value;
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
    return std::ceil(outcome.bound - 5e-4);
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
