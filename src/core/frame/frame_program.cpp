#include "frame/frame_program.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace popmatch::detail {
namespace {

constexpr IntegerProgram::Variable kBinary{0, 1, IntegerProgram::Kind::kInteger};

/// Adds up the terms of each variable.
Expression gathered(std::vector<Expression::Term> terms) {
  std::stable_sort(terms.begin(), terms.end(), [](auto a, auto b) { return a.variable < b.variable; });
  Expression sum;
  for (Expression::Term term : terms) {
    if (sum.terms.empty() || sum.terms.back().variable != term.variable) {
      sum.terms.push_back({term.variable, 0});
    }
    sum.terms.back().factor += term.factor;
  }
  std::erase_if(sum.terms, [](Expression::Term term) { return term.factor == 0; });
  return sum;
}

}  // namespace

FrameProgram::FrameProgram(const MarketNetwork& market, Work& work)
    : market_(market), lists_(market.lists), work_(work), variable_(lists_.pair_count()) {
  add_pairs();
  add_places();
  add_jobs();
  // With no variable at all, an empty start could not be told from none.
  program_.add_variable(kBinary, 0);
  program_.start.clear();
  rows_without_caps_ = program_.rows.size();
}

void FrameProgram::add_pairs() {
  std::map<std::pair<Id, Id>, Id> of_bloc;
  for (Id agent : below(lists_.agents.count())) {
    const Id bloc = lists_.bounds.bloc_of(agent);
    const Id first_new = size_of(program_.variables);
    Expression placed;
    for (PairId pair : lists_.agents.entries(agent)) {
      const Id next = size_of(program_.variables);
      variable_[pair] =
          bloc == kNone ? next : of_bloc.emplace(std::pair(bloc, lists_.job_of(pair)), next).first->second;
      if (variable_[pair] == next) program_.add_variable(kBinary, 0);
      if (variable_[pair] >= first_new) placed.terms.push_back({variable_[pair], 1});
    }
    is_hopeless_ = is_hopeless_ || (placed.terms.empty() && lists_.bounds.must_be_placed(agent));
    program_.require(std::move(placed), lists_.bounds.must_be_placed(agent) ? 1 : 0, lists_.places_of(agent));
  }
}

void FrameProgram::add_places() {
  first_place_ = size_of(program_.variables);
  for (Id agent : below(lists_.places.size())) {
    Expression balance;
    for (PairId pair : lists_.agents.entries(agent)) balance.terms.push_back({variable_[pair], 1});
    for (Id left = lists_.places[agent]; left > 0; --left) {
      balance.terms.push_back({program_.add_variable(kBinary, 0), -1});
    }
    program_.require(std::move(balance), 0, 0);
  }
}

void FrameProgram::add_jobs() {
  const Bounds& bounds = lists_.bounds;
  const auto require = [&](const Expression& sum, Id least, Id most) {
    is_hopeless_ = is_hopeless_ || (sum.terms.empty() && least > 0);
    program_.require(sum, least, most == kNone ? IntegerProgram::kUnbounded : most);
  };
  std::vector<Expression> loads(bounds.pools.size());
  std::vector<Expression> most_open(bounds.pools.size());
  for (Id job : below(lists_.jobs.count())) {
    std::vector<Expression::Term> terms;
    for (SlotId slot : lists_.jobs.entries(job)) terms.push_back({variable_[lists_.pair_at(slot)], 1});
    const Expression load = gathered(std::move(terms));
    const Id pool = bounds.pool_of(job);
    if (pool != kNone) {
      loads[pool].terms.insert(loads[pool].terms.end(), load.terms.begin(), load.terms.end());
    }
    if (!bounds.is_closable(job) || bounds.minimum_of(job) > 0) {
      require(load, bounds.minimum_of(job), lists_.seats[job]);
    }
    if (!bounds.is_closable(job) || load.terms.empty()) continue;
    const Id open = program_.add_variable(kBinary, 0);
    program_.require(Expression(load).add(open, -static_cast<double>(lists_.seats[job])),
                     -IntegerProgram::kUnbounded, 0);
    if (bounds.minimum_if_open(job) > 0) {
      program_.require(Expression(load).add(open, -static_cast<double>(bounds.minimum[job])), 0);
    }
    // These add nothing for whole numbers, but make the linear bound much stronger.
    for (Expression::Term term : load.terms) {
      program_.require(Expression().add(open, 1).add(term.variable, -1), 0);
    }
    if (bounds.counts_when_opened(job)) most_open[pool].terms.push_back({open, 1});
  }
  for (Id at : below(loads.size())) {
    const Pool& limits = bounds.pools[at];
    if (limits.minimum > 0 || limits.capacity != kNone) require(loads[at], limits.minimum, limits.capacity);
    require(most_open[at], 0, limits.most_open);
  }
}

void FrameProgram::limit_rank(Id limit) {
  for (Id variable : variable_) program_.variables[variable].upper = 1;
  for (PairId pair : below(variable_.size())) {
    if (market_.rank(pair) > limit) program_.variables[variable_[pair]].upper = 0;
  }
  if (has_best() && !admits(program_.start)) forget_best();
}

Expression FrameProgram::sum_of(const Cost& cost) const {
  std::vector<Expression::Term> terms;
  for (Id agent : below(lists_.agents.count())) {
    for (PairId pair : lists_.agents.entries(agent)) {
      terms.push_back(
          {variable_[pair],
           static_cast<double>(cost(pair) + (lists_.has_places() ? 0 : cost(market_.place_arc(agent))))});
    }
  }
  for (Id arc :
       Range{lists_.pair_count(), lists_.has_places() ? market_.place_arc(lists_.agents.count()) : 0}) {
    terms.push_back({first_place_ + arc - lists_.pair_count(), static_cast<double>(cost(arc))});
  }
  return gathered(std::move(terms));
}

void FrameProgram::cap(const Cost& cost, std::int64_t most) {
  program_.require(sum_of(cost), -IntegerProgram::kUnbounded, static_cast<double>(most));
}

void FrameProgram::uncap() { program_.rows.resize(rows_without_caps_); }

bool FrameProgram::admits(const std::vector<double>& values) const {
  for (Id variable : below(values.size())) {
    if (values[variable] < 0 || values[variable] > program_.variables[variable].upper) return false;
  }
  return std::all_of(program_.rows.begin(), program_.rows.end(), [&](const IntegerProgram::Row& row) {
    return row.sum.value(values) >= row.lower && row.sum.value(values) <= row.upper;
  });
}

FrameProgram::Found FrameProgram::minimise(const Cost& cost, std::uint64_t budget) {
  if (is_hopeless_) return Found::kInfeasible;
  const Expression objective = sum_of(cost);
  if (has_best() && objective.terms.empty()) return Found::kOptimal;
  ProgramOutcome outcome = minimise_afresh(program_, objective, work_, budget);
  if (outcome.better) {
    for (double& value : *outcome.better) value = std::round(value);
    // The solver's arithmetic is not exact, so a point that fails proves nothing either.
    if (!admits(*outcome.better)) return has_best() ? Found::kBestSoFar : Found::kNothing;
    if (!has_best() || objective.value(*outcome.better) < objective.value(program_.start)) {
      program_.start = std::move(*outcome.better);
    }
  }
  if (!has_best()) return outcome.infeasible ? Found::kInfeasible : Found::kNothing;
  return outcome.bound > objective.value(program_.start) - 0.5 ? Found::kOptimal : Found::kBestSoFar;
}

Pairs FrameProgram::best() const {
  Pairs pairs;
  for (PairId pair : below(variable_.size())) {
    if (program_.start[variable_[pair]] == 1) pairs.push_back(pair);
  }
  return pairs;
}

std::int64_t FrameProgram::cost_of_best(const Cost& cost) const {
  return std::llround(sum_of(cost).value(program_.start));
}

}  // namespace popmatch::detail
