// CBC behind program/integer_program.h. `minimise` drives its branch and bound directly, since presolving has
// called feasible models of that kind infeasible. `minimise_afresh` goes through its standard driver.
#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <mutex>

#include "base/c_locale.h"
#include "program/integer_program.h"

namespace popmatch::detail {
namespace {

/// CBC keeps some state in statics.
std::mutex one_at_a_time;

struct Meter {
  Work& work;
  std::uint64_t budget;
  std::uint64_t per_iteration;
  /// CBC may take a linear program that was cut short for an infeasible one, so no bound is believed
  /// from then on.
  bool stopped = false;
  double bound = -IntegerProgram::kUnbounded;

  bool spend(std::uint64_t iterations) {
    if (stopped) return false;
    work.add(iterations * per_iteration);
    stopped = !work.within(budget);
    return !stopped;
  }
};

class IterationCounter : public ClpEventHandler {
 public:
  explicit IterationCounter(Meter& meter) : meter_(&meter) {}
  [[nodiscard]] ClpEventHandler* clone() const override { return new IterationCounter(*this); }
  int event(Event event) override { return event == endOfIteration && !meter_->spend(1) ? 0 : -1; }

 private:
  Meter* meter_;
};

class NodeCounter : public CbcEventHandler {
 public:
  explicit NodeCounter(Meter& meter) : meter_(&meter) {}
  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeCounter(*this); }
  using CbcEventHandler::event;
  CbcAction event(CbcEvent event) override {
    if (event != node) return noAction;
    if (!meter_->stopped) meter_->bound = std::max(meter_->bound, model_->getBestPossibleObjValue());
    return meter_->spend(kIterationsPerNode) ? noAction : stop;
  }

 private:
  /// What a node costs beyond its own linear program, in simplex iterations.
  static constexpr std::uint64_t kIterationsPerNode = 50;
  Meter* meter_;
};

void load(const IntegerProgram& program, const Expression& objective, OsiClpSolverInterface& solver) {
  std::vector<double> factors, row_lower, row_upper, lower, upper;
  std::vector<int> columns, lengths;
  std::vector<CoinBigIndex> starts;
  for (const IntegerProgram::Row& row : program.rows) {
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    lengths.push_back(static_cast<int>(row.sum.terms.size()));
    for (Expression::Term term : row.sum.terms) {
      columns.push_back(static_cast<int>(term.variable));
      factors.push_back(term.factor);
    }
    row_lower.push_back(row.lower - row.sum.constant);
    row_upper.push_back(row.upper - row.sum.constant);
  }
  starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  for (IntegerProgram::Variable variable : program.variables) {
    lower.push_back(variable.lower);
    upper.push_back(variable.upper);
  }
  std::vector<double> costs(program.variables.size());
  for (Expression::Term term : objective.terms) costs[term.variable] += term.factor;
  const CoinPackedMatrix matrix(false, static_cast<int>(lower.size()), static_cast<int>(lengths.size()),
                                starts.back(), factors.data(), columns.data(), starts.data(), lengths.data());
  solver.loadProblem(matrix, lower.data(), upper.data(), costs.data(), row_lower.data(), row_upper.data());
  for (Id id : below(program.variables.size())) {
    if (program.variables[id].kind != IntegerProgram::Kind::kContinuous) {
      solver.setInteger(static_cast<int>(id));
    }
  }
}

/// All objective values here leave out the objective's constant.
std::optional<std::vector<double>> branch_and_bound(const IntegerProgram& program,
                                                    const Expression& objective, Meter& meter) {
  // The objective is whole, so a better point is better by 1, less the solver's rounding.
  constexpr double kNearlyOne = 0.999;
  const double at_start = objective.value(program.start) - objective.constant;
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  load(program, objective, solver);
  const IterationCounter iterations(meter);
  solver.getModelPtr()->passInEventHandler(&iterations);
  solver.getModelPtr()->setPerturbation(50);
  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setSpecialOption(2, 1);  // Leave Ctrl-C alone.
  solver.setSolveOptions(method);
  solver.initialSolve();
  if (meter.stopped || !solver.isProvenOptimal()) return std::nullopt;
  meter.bound = solver.getObjValue();
  if (meter.bound > at_start - kNearlyOne) return std::nullopt;

  CbcModel model(solver);
  model.setLogLevel(0);
  const NodeCounter nodes(meter);
  model.passInEventHandler(&nodes);
  std::vector<int> priorities;
  for (IntegerProgram::Variable variable : program.variables) {
    if (variable.kind == IntegerProgram::Kind::kContinuous) continue;
    priorities.push_back(variable.kind == IntegerProgram::Kind::kIntegerBranchedFirst ? 1 : 2);
  }
  model.findIntegers(true);
  model.passInPriorities(priorities.data(), false);
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  model.setCutoffIncrement(kNearlyOne);
  model.setBestSolution(program.start.data(), static_cast<int>(program.start.size()), at_start);
  model.setCutoff(at_start - kNearlyOne);
  model.branchAndBound();
  if (!meter.stopped && model.isProvenOptimal()) meter.bound = std::min(at_start, model.getObjValue());
  if (model.bestSolution() == nullptr || model.getObjValue() > at_start - 0.5) return std::nullopt;
  return std::vector<double>(model.bestSolution(), model.bestSolution() + program.variables.size());
}

ProgramOutcome branch_and_cut(const IntegerProgram& program, const Expression& objective, Meter& meter) {
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  load(program, objective, solver);
  const IterationCounter iterations(meter);
  solver.getModelPtr()->passInEventHandler(&iterations);
  ClpSolve method;
  method.setSpecialOption(2, 1);  // Leave Ctrl-C alone.
  solver.setSolveOptions(method);
  CbcModel model(solver);
  const NodeCounter nodes(meter);
  model.passInEventHandler(&nodes);
  // The driver takes its numbers as text.
  const InCLocale with_decimal_points;
  CbcSolverUsefulData driver;
  driver.noPrinting_ = true;
  driver.useSignalHandler_ = false;
  CbcMain0(model, driver);
  const bool has_start = !program.start.empty();
  const double at_start = has_start ? objective.value(program.start) : 0;
  const std::optional<double> most = has_start ? at_start - 1 : program.cutoff;
  const std::string cutoff = most ? std::to_string(*most - objective.constant + 0.5) : "1e30";
  // Its preprocessing stalls on small programs with teams and closing jobs.
  std::vector<const char*> arguments{"",    "-log",    "0",           "-slog", "0", "-preprocess",
                                     "off", "-cutoff", cutoff.c_str()};
  // Its diving heuristic can hand the simplex method crossed bounds, on which that aborts the process.
  arguments.insert(arguments.end(), {"-DivingCoefficient", "off"});
  if (program.wants_any_point) arguments.insert(arguments.end(), {"-maxSolutions", "1"});
  arguments.push_back("-solve");
  CbcMain1(
      static_cast<int>(arguments.size()), arguments.data(), model,
      [](CbcModel* /*model*/, int /*stage*/) { return 0; }, driver);
  ProgramOutcome outcome;
  if (const double* best = model.bestSolution()) {
    outcome.better.emplace(best, best + program.variables.size());
  }
  if (meter.stopped) return outcome;
  if (outcome.better && model.isProvenOptimal()) outcome.bound = objective.value(*outcome.better);
  if (!outcome.better && model.isProvenInfeasible()) {
    // With a start, the cutoff asked for a better point, so this proves the start best.
    if (has_start) {
      outcome.bound = at_start;
    } else {
      outcome.infeasible = true;
    }
  }
  return outcome;
}

std::optional<LinearOptimum> simplex(const IntegerProgram& program, const Expression& objective,
                                     Meter& meter) {
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  load(program, objective, solver);
  ClpSimplex& model = *solver.getModelPtr();
  model.setLogLevel(0);
  const IterationCounter iterations(meter);
  model.passInEventHandler(&iterations);
  model.setPerturbation(50);
  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setSpecialOption(2, 1);  // Leave Ctrl-C alone.
  const std::vector<double> costs(model.objective(), model.objective() + program.variables.size());
  for (Id id : below(program.guide.size())) {
    model.setObjectiveCoefficient(static_cast<int>(id), costs[id] + program.guide[id]);
  }
  model.initialSolve(method);
  if (!program.guide.empty() && !meter.stopped) {
    model.chgObjCoefficients(costs.data());
    model.primal();
  }
  if (meter.stopped || !model.isProvenOptimal()) return std::nullopt;
  const double* point = model.primalColumnSolution();
  const double* prices = model.dualRowSolution();
  return LinearOptimum{.point = {point, point + program.variables.size()},
                       .prices = {prices, prices + program.rows.size()}};
}

template <class Solve>
std::invoke_result_t<Solve, Meter&> metered(const IntegerProgram& program, Work& work, std::uint64_t budget,
                                            Solve solve) {
  Meter meter{work, budget, steps_per_iteration(program.rows.size(), program.variables.size())};
  // Loading even a tiny program takes about as long as this many simplex iterations.
  constexpr std::uint64_t kIterationsToStart = 200;
  if (!meter.spend(kIterationsToStart)) return {};
  const std::lock_guard lock(one_at_a_time);
  try {
    return solve(meter);
  } catch (const CoinError&) {
    return {};
  }
}

}  // namespace

bool has_program_solver() { return true; }

ProgramOutcome minimise(const IntegerProgram& program, const Expression& objective, Work& work,
                        std::uint64_t budget) {
  return metered(program, work, budget, [&](Meter& meter) {
    auto better = branch_and_bound(program, objective, meter);
    return ProgramOutcome{std::move(better), meter.bound + objective.constant};
  });
}

std::optional<LinearOptimum> minimise_linear(const IntegerProgram& program, const Expression& objective,
                                             Work& work, std::uint64_t budget) {
  return metered(program, work, budget, [&](Meter& meter) { return simplex(program, objective, meter); });
}

ProgramOutcome minimise_afresh(const IntegerProgram& program, const Expression& objective, Work& work,
                               std::uint64_t budget) {
  return metered(program, work, budget,
                 [&](Meter& meter) { return branch_and_cut(program, objective, meter); });
}

}  // namespace popmatch::detail
