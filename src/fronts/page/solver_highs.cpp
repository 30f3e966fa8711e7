// HiGHS behind program/integer_program.h. It is a WebAssembly module of its own, so a program crosses as
// JSON.
#include <fmt/format.h>
#include <cmath>

#include "page/browser.h"
#include "program/integer_program.h"

namespace popmatch::detail {
namespace {

std::string program_as_json(const IntegerProgram& program, const Expression& objective,
                            std::uint64_t iterations, bool is_linear) {
  std::vector<double> costs(program.variables.size()), lower, upper, row_lower, row_upper, factors;
  std::vector<Id> whole, starts{0}, columns;
  for (Expression::Term term : objective.terms) costs[term.variable] += term.factor;
  for (IntegerProgram::Variable variable : program.variables) {
    lower.push_back(variable.lower);
    upper.push_back(variable.upper);
    whole.push_back(is_linear || variable.kind == IntegerProgram::Kind::kContinuous ? 0 : 1);
  }
  for (const IntegerProgram::Row& row : program.rows) {
    for (Expression::Term term : row.sum.terms) {
      columns.push_back(term.variable);
      factors.push_back(term.factor);
    }
    starts.push_back(size_of(columns));
    row_lower.push_back(row.lower - row.sum.constant);
    row_upper.push_back(row.upper - row.sum.constant);
  }
  std::string json = fmt::format(R"({{"iterations":{},"linear":{})", iterations, is_linear);
  if (program.wants_any_point) json += R"(,"any_point":true)";
  if (program.cutoff) json += fmt::format(R"(,"cutoff":{})", *program.cutoff - objective.constant);
  const auto add = [&](std::string_view key, const auto& values) {
    json += fmt::format(R"(,"{}":[{}])", key, fmt::join(values, ","));
  };
  add("costs", costs);
  add("lower", lower);
  add("upper", upper);
  add("whole", whole);
  add("row_lower", row_lower);
  add("row_upper", row_upper);
  add("starts", starts);
  add("columns", columns);
  add("factors", factors);
  add("start", program.start);
  add("guide", program.guide);
  return json + "}";
}

}  // namespace

bool has_program_solver() { return true; }

ProgramOutcome minimise_afresh(const IntegerProgram& program, const Expression& objective, Work& work,
                               std::uint64_t limit) {
  const std::uint64_t per_iteration = steps_per_iteration(program.rows.size(), program.variables.size());
  work.add(200 * per_iteration);
  if (!work.within(limit)) return {};
  std::vector<double> values(program.variables.size());
  double bound = -IntegerProgram::kUnbounded;
  double iterations = 0;
  const std::string json =
      program_as_json(program, objective, work.left_before(limit) / per_iteration, false);
  const int status = page::popmatch_run_solver(json.c_str(), values.data(), &bound, &iterations);
  work.add(static_cast<std::uint64_t>(iterations) * per_iteration);
  work.report();
  const bool has_start = !program.start.empty();
  // With a start, "infeasible" is a fault of the solver's, and proves nothing.
  if ((status & page::kIsInfeasible) != 0) return {.infeasible = !has_start};
  ProgramOutcome outcome{.bound = bound + objective.constant};
  if ((status & page::kHasPoint) == 0) return outcome;
  const double reached = objective.value(values);
  if ((status & page::kIsOptimal) != 0) outcome.bound = std::round(reached);
  if (program.cutoff && reached > *program.cutoff + 0.5) return outcome;
  if (!has_start || reached < objective.value(program.start) - 0.5) outcome.better = std::move(values);
  return outcome;
}

std::optional<LinearOptimum> minimise_linear(const IntegerProgram& program, const Expression& objective,
                                             Work& work, std::uint64_t limit) {
  const std::uint64_t per_iteration = steps_per_iteration(program.rows.size(), program.variables.size());
  if (!work.within(limit)) return std::nullopt;
  std::vector<double> values(program.variables.size() + program.rows.size());
  double bound = 0;
  double iterations = 0;
  const std::string json = program_as_json(program, objective, work.left_before(limit) / per_iteration, true);
  const int status = page::popmatch_run_solver(json.c_str(), values.data(), &bound, &iterations);
  work.add(static_cast<std::uint64_t>(iterations) * per_iteration);
  work.report();
  if ((status & page::kIsOptimal) == 0) return std::nullopt;
  const auto first_price = values.begin() + static_cast<std::ptrdiff_t>(program.variables.size());
  return LinearOptimum{.point = {values.begin(), first_price}, .prices = {first_price, values.end()}};
}

ProgramOutcome minimise(const IntegerProgram& program, const Expression& objective, Work& work,
                        std::uint64_t limit) {
  return minimise_afresh(program, objective, work, limit);
}

}  // namespace popmatch::detail
