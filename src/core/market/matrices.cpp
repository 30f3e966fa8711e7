#include "market/matrices.h"

#include <algorithm>
#include <cmath>

#include "base/error_list.h"
#include "base/parallel.h"
#include "market/limits.h"
#include "market/row_sorter.h"

namespace popmatch {
namespace detail {
namespace {

void refuse_infinity(std::span<const double> numbers, Id row, std::string_view side) {
  for (Id column : below(numbers.size())) {
    if (!std::isinf(numbers[column])) continue;
    throw Error(concat(side, ", row ", std::to_string(row), ", column ", std::to_string(column),
                       ": infinity is not a rank or a score. Write NaN or 0 for what is unacceptable"));
  }
}

void survey_row(std::span<const double> numbers, Id row, std::string_view side, SurveyedMatrix& survey) {
  Id zeros = 0;
  Id negatives = 0;
  Id choices = 0;
  double least = std::numeric_limits<double>::infinity();
  double greatest = 0;
  for (double value : numbers) {
    if (value > 0) {
      ++choices;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
    } else {
      zeros += static_cast<Id>(value == 0);
      negatives += static_cast<Id>(value < 0);
    }
  }
  if (negatives > 0 || std::isinf(greatest)) refuse_infinity(numbers, row, side);
  survey.choices += choices;
  survey.zeros += zeros;
  survey.negatives += negatives;
  survey.least_choice = std::min(survey.least_choice, least);
  survey.greatest_choice = std::max(survey.greatest_choice, greatest);
  survey.each_row_has_one_zero = survey.each_row_has_one_zero && zeros == 1;
  survey.order_matters = survey.order_matters || least < greatest;
}

void survey_rows(SurveyedMatrix& survey, std::string_view side) {
  Array<double> numbers(survey.matrix.columns());
  for (Id row : below(survey.matrix.rows())) {
    survey.matrix.copy_row(row, numbers.data());
    survey_row(numbers, row, side, survey);
    check_pair_count(survey.choices);
  }
}

IdLists sorted_rows(const SurveyedMatrix& survey, Better better) {
  Array<double> numbers(survey.matrix.columns());
  RowSorter sorter(size_of(numbers), better);
  IdLists lists;
  lists.start.reserve(survey.matrix.rows() + 1);
  lists.entries.reserve(survey.choices);
  for (Id row : below(survey.matrix.rows())) {
    survey.matrix.copy_row(row, numbers.data());
    sorter.append(numbers, lists);
  }
  return lists;
}

Names names_by_number(std::size_t count) {
  Names names;
  names.reserve(count, count * std::to_string(count).size());
  for (Id id : below(count)) names.push_back(std::to_string(id));
  return names;
}

void warn_of_numbers(const SurveyedMatrix& survey, Better better, std::string_view side, Draft& draft) {
  if (survey.negatives > 0) {
    draft.warnings.emplace_back(concat(side, ": numbers below 0 were read as \"not chosen\""));
  }
  if (better == Better::kLower && survey.order_matters && survey.each_row_has_one_zero) {
    draft.warnings.emplace_back(concat(
        side,
        ": every list has one 0, which was read as \"not chosen\". If the ranks start at 0, add 1 to each"));
  }
}

void warn_of_empty_rows(Draft& draft) {
  Examples silent;
  for (Id agent : below(draft.agents.size())) {
    if (draft.agent_lists.range(agent).size() > 0) continue;
    silent.add([&] { return in_quotes(draft.agents[agent]); });
  }
  if (silent.count() > 0) {
    silent.warn(draft.warnings, "agents: these agents chose nothing, and will be unplaced");
  }
}

Array<Id> seats_of_columns(const std::vector<std::uint32_t>& seats, std::size_t jobs) {
  if (seats.empty()) return Array<Id>(jobs, 1);
  if (seats.size() != jobs) {
    throw Error(
        concat("there are ", count_of(jobs, "job"), ", but seats are given for ", number(seats.size())));
  }
  if (*std::max_element(seats.begin(), seats.end()) > kMaxSeats) {
    throw Error(concat("a job's seats are above the limit of ", number(kMaxSeats)));
  }
  return {seats.begin(), seats.end()};
}

/// Only two matrices are worth two threads.
std::size_t cells_to_share(const SurveyedMatrices& matrices) {
  if (!matrices.jobs) return 0;
  return matrices.agents.matrix.rows() * matrices.agents.matrix.columns();
}

}  // namespace

SurveyedMatrices survey_matrices(const Matrix& agents, const std::optional<Matrix>& jobs) {
  if (std::max(agents.rows(), agents.columns()) > kMaxNames) {
    throw Error(concat("a side has more than ", number(kMaxNames), " names, which is the limit"));
  }
  if (jobs && (jobs->rows() != agents.columns() || jobs->columns() != agents.rows())) {
    throw Error(concat("agents has the shape ", number(agents.rows()), " by ", number(agents.columns()),
                       ", so jobs must have ", number(agents.columns()), " by ", number(agents.rows()),
                       ", not ", number(jobs->rows()), " by ", number(jobs->columns())));
  }
  SurveyedMatrices matrices{.agents = {agents}};
  if (jobs) matrices.jobs = SurveyedMatrix{*jobs};
  const auto survey_agents = [&] { survey_rows(matrices.agents, "agents"); };
  const auto survey_jobs = [&] {
    if (matrices.jobs) survey_rows(*matrices.jobs, "jobs");
  };
  run_both(cells_to_share(matrices), survey_agents, survey_jobs);
  return matrices;
}

Draft draft_from_matrices(const SurveyedMatrices& matrices, const MatrixOptions& options) {
  Draft draft;
  draft.agents = names_by_number(matrices.agents.matrix.rows());
  draft.jobs = names_by_number(matrices.agents.matrix.columns());
  draft.seats = seats_of_columns(options.seats, draft.jobs.size());
  const auto sort_agents = [&] { draft.agent_lists = sorted_rows(matrices.agents, options.for_agents); };
  const auto sort_jobs = [&] {
    if (matrices.jobs) draft.job_lists = sorted_rows(*matrices.jobs, options.for_jobs);
  };
  run_both(cells_to_share(matrices), sort_agents, sort_jobs);
  if (options.unranked == Unranked::kLast) {
    for (Id job : below(draft.jobs.size())) draft.accepting_jobs.push_back(job);
  }
  warn_of_numbers(matrices.agents, options.for_agents, "agents", draft);
  warn_of_empty_rows(draft);
  if (matrices.jobs) warn_of_numbers(*matrices.jobs, options.for_jobs, "jobs", draft);
  return draft;
}

}  // namespace detail

Market from_matrices(const Matrix& agents, const std::optional<Matrix>& jobs, const MatrixOptions& options) {
  return detail::finish(detail::draft_from_matrices(detail::survey_matrices(agents, jobs), options));
}

}  // namespace popmatch
