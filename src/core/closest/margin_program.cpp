#include "closest/margin_program.h"

#include <cmath>

#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

using Kind = IntegerProgram::Kind;

/// Adds the prices of closest/contender.h, and returns the sum that bounds the agent margin.
Expression add_prices(const Lists& lists, Formulation& formulation, const Contender& start, Work& work) {
  IntegerProgram& program = formulation.program;
  Expression margin;
  const Id first_price = size_of(program.variables);
  for (Id job : below(lists.jobs.count())) {
    const Id price = program.add_variable(
        {0, 2, lists.two_sided ? Kind::kInteger : Kind::kIntegerBranchedFirst}, start.prices[job]);
    if (lists.seats[job] > 0) margin.terms.push_back({price, static_cast<double>(lists.seats[job])});
  }
  const AgentCosts costs = costs_under(lists, start.prices, work);
  for (Id agent : below(lists.agents.count())) {
    const Id own = program.add_variable({-1, 1, Kind::kContinuous}, costs.of(agent, start.placement[agent]));
    margin.terms.push_back({own, 1});
    const Range entries = lists.agents.entries(agent);
    Expression better;
    for (Id first = entries.first, last = first; first < entries.last; first = last) {
      while (last < entries.last && lists.agents.level(last) == lists.agents.level(first)) ++last;
      const Expression& as_good = formulation.holds_at_least[last - 1];
      const bool surely_better = better.terms.empty() && better.constant == 1;
      for (PairId pair : Range{first, surely_better ? first : last}) {
        if (lists.seats[lists.job_of(pair)] == 0) continue;
        // The agent's vote for this job is 1 - better - as_good.
        program.require(Expression(better).add(as_good).add(own, 1).add(first_price + lists.job_of(pair), 1),
                        1);
      }
      better = as_good;
    }
    program.require(better.add(own, 1), 0);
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

bool program_is_affordable(const Lists& lists, const Work& work, std::uint64_t limit) {
  return has_program_solver() &&
         lists.bulk() / 3 * steps_per_iteration(lists.bulk(), lists.bulk()) < work.left_before(limit);
}

void improve_by_program(const Lists& lists, Formulation formulation, const ProgramGoal& goal,
                        Standing& standing, Work& work) {
  IntegerProgram& program = formulation.program;
  const Expression margin = add_prices(lists, formulation, standing.best, work);
  Expression size = size_of_matching(lists, formulation);
  if (goal.must_be_largest) program.require(size, goal.largest_size);
  check_start_is_feasible(program);

  // Returns false if the solver gave a point that is not what it should be; then its bound is void too.
  const auto adopt = [&](ProgramOutcome& outcome) {
    if (!outcome.better) return true;
    for (double& value : *outcome.better) {
      value = std::abs(value - std::round(value)) < 1e-4 ? std::round(value) : value;
    }
    auto placement = formulation.matching_at(*outcome.better);
    if (!placement) return false;
    Contender found = assess(lists, std::move(*placement), work);
    if (!found.beats(standing.best) || (goal.must_be_largest && found.size < goal.largest_size)) return false;
    standing.best = std::move(found);
    program.start = std::move(*outcome.better);
    return true;
  };

  if (standing.bound < standing.best.margin) {
    ProgramOutcome outcome = minimise(program, margin, work, goal.limit);
    if (!adopt(outcome)) return;
    const double bound = std::ceil(outcome.bound - 5e-4);
    if (bound > standing.bound && bound <= standing.best.margin) standing.bound = static_cast<Id>(bound);
  }
  if (standing.bound < standing.best.margin || standing.best.size == goal.largest_size) return;
  program.require(margin, -IntegerProgram::kUnbounded, standing.best.margin);
  for (Expression::Term& term : size.terms) term.factor = -term.factor;
  size.constant = -size.constant;
  ProgramOutcome outcome = minimise(program, size, work, goal.limit);
  adopt(outcome);
}

}  // namespace popmatch::detail
