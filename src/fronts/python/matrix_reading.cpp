#include "python/matrix_reading.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/error_list.h"
#include "base/large_blocks.h"
#include "market/matrices.h"
#include "python/keywords.h"
#include "reading/glance.h"
#include "reading/names.h"
#include "sheets/preferences.h"

namespace popmatch::python {
namespace {

using namespace detail;

Array<double> first_row(const Matrix& matrix) {
  Array<double> numbers(matrix.columns());
  matrix.copy_row(0, numbers.data());
  return numbers;
}

template <class Test>
bool every_row(const Matrix& matrix, Test test) {
  Array<double> numbers(matrix.columns());
  for (Id row : below(matrix.rows())) {
    matrix.copy_row(row, numbers.data());
    if (!test(numbers)) return false;
  }
  return true;
}

/// Whether the numbers above 0 in each row are 1, 2, 3 and so on, in any order.
bool holds_strict_ranks(const Matrix& matrix) {
  Array<char> is_seen;
  return every_row(matrix, [&](const Array<double>& numbers) {
    is_seen.assign(numbers.size() + 1, 0);
    Id count = 0;
    Id worst = 0;
    for (double value : numbers) {
      if (!(value > 0)) continue;
      if (value > size_of(numbers)) return false;
      const auto rank = static_cast<Id>(value);
      if (rank != value || std::exchange(is_seen[rank], 1) != 0) return false;
      worst = std::max(worst, rank);
      ++count;
    }
    return worst == count;
  });
}

/// Ranks are whole, or halves where ties were averaged. Small numbers may be anything, such as school grades.
bool may_hold_ranks(const SurveyedMatrix& survey) {
  if (survey.least_choice < 1) return false;
  const auto is_no_rank = [](double value) { return value > 6 && std::floor(2 * value) != 2 * value; };
  return every_row(survey.matrix, [&](const Array<double>& numbers) {
    return std::none_of(numbers.begin(), numbers.end(), is_no_rank);
  });
}

/// Which way one table's numbers run.
struct Direction {
  std::string_view part;
  bool matters = false;
  /// What the numbers themselves suggest.
  Numbers shown = Numbers::kAuto;
  Better better = Better::kLower;
};

Direction direction_of(const SurveyedMatrix& survey, std::string_view part) {
  Direction direction{.part = part, .matters = survey.order_matters};
  if (!direction.matters) return direction;
  if (holds_strict_ranks(survey.matrix)) {
    direction.shown = Numbers::kRanks;
  } else if (!may_hold_ranks(survey)) {
    direction.shown = Numbers::kScores;
  }
  return direction;
}

std::string_view in_words(Better better) {
  return better == Better::kLower ? "lower is better" : "higher is better";
}

std::string note_on_matrix(const SurveyedMatrix& survey, const Direction& direction,
                           std::string_view others) {
  Examples labels;
  for (Id column : below(survey.matrix.columns())) {
    labels.add([&] { return in_quotes(std::to_string(column)); });
  }
  const std::string_view order =
      direction.matters ? in_words(direction.better) : "all that somebody accepts is equally good";
  const std::string_view zeros =
      survey.zeros + survey.negatives > 0 ? ", and 0 or less means \"not chosen\"" : "";
  return concat(direction.part, ": the ", direction.part, "' numbers: ", order, zeros, "; \"row\" names the ",
                direction.part, "; the ", others, " are ", labels.text());
}

/// Text has no exact form for the least numbers. Beside ones that Python writes with no decimal point, such
/// as 1e+16, the table reader doubts whether 1.125 is in the thousands.
bool is_doubtful_as_text(const SurveyedMatrix& survey) {
  if (survey.least_choice < std::numeric_limits<double>::min()) return true;
  if (survey.greatest_choice < 1e16) return false;
  const auto is_whole = [](double value) { return !(value > std::floor(value)); };
  return !every_row(survey.matrix, [&](const Array<double>& numbers) {
    return std::all_of(numbers.begin(), numbers.end(), is_whole);
  });
}

class MatrixReading {
 public:
  explicit MatrixReading(const GivenMatrices& given)
      : given_(given), matrices_(survey_matrices(given.agents, given.jobs)) {
    of_agents_ = direction_of(matrices_.agents, "agents");
    if (matrices_.jobs) of_jobs_ = direction_of(*matrices_.jobs, "jobs");
    if (!given.grades) return;
    of_jobs_ = {.part = "priority", .matters = true};
    if (holds_strict_ranks(*given.grades)) of_jobs_.shown = Numbers::kRanks;
  }

  [[nodiscard]] bool is_plain() const {
    if (matrices_.agents.choices == 0 || is_doubtful_as_text(matrices_.agents)) return false;
    if (given_.grades && is_doubtful_as_text(survey_matrices(*given_.grades, std::nullopt).agents)) {
      return false;
    }
    return !matrices_.jobs || !is_doubtful_as_text(*matrices_.jobs);
  }

  /// What the user said holds where a table's numbers allow it, and everywhere if no table's do. Returns
  /// false if neither the user nor the numbers say.
  bool settle_directions(Numbers told) {
    const auto allows = [&](const Direction& each) {
      return each.matters && (each.shown == Numbers::kAuto || each.shown == told);
    };
    const bool overrules = told != Numbers::kAuto && !allows(of_agents_) && !allows(of_jobs_);
    for (Direction* each : {&of_agents_, &of_jobs_}) {
      if (!each->matters) continue;
      const Numbers numbers = overrules || each->shown == Numbers::kAuto ? told : each->shown;
      if (numbers == Numbers::kAuto) return false;
      each->better = numbers == Numbers::kRanks ? Better::kLower : Better::kHigher;
      if (told == Numbers::kAuto || numbers == told) continue;
      contradiction_ = concat(Setting{"numbers", {std::string(name_of(told))}},
                              " was not applied where headers or values say otherwise: ", each->part, " (",
                              Setting{"numbers", {}, each->part}, " overrules that)");
    }
    return true;
  }

  [[nodiscard]] Draft draft(Unranked unranked) const {
    MatrixOptions options{.for_agents = of_agents_.better, .for_jobs = of_jobs_.better, .unranked = unranked};
    if (given_.seats) {
      for (double seats : first_row(*given_.seats)) options.seats.push_back(static_cast<Id>(seats));
    }
    Draft draft = draft_from_matrices(matrices_, options);
    if (given_.grades || given_.order_of_merit) {
      draft.job_lists = rank_by_merit(draft.agent_lists, draft.jobs.size(), merit());
    }
    if (contradiction_) draft.warnings.push_back(*contradiction_);
    draft.origin.wording = as_keyword;
    return draft;
  }

  [[nodiscard]] std::vector<std::string> notes() const {
    std::vector<std::string> notes{note_on_matrix(matrices_.agents, of_agents_, "jobs")};
    if (matrices_.jobs) notes.push_back(note_on_matrix(*matrices_.jobs, of_jobs_, "agents"));
    if (given_.grades) {
      notes.push_back(
          concat("priority: \"name\" names the agents; in \"value\" ", in_words(of_jobs_.better)));
    }
    if (given_.order_of_merit) notes.emplace_back("priority: no header; a list of names, best first");
    if (given_.seats) notes.emplace_back("capacities: \"name\" names the jobs; \"value\" gives the seats");
    return notes;
  }

 private:
  /// By agent, and lower is better.
  [[nodiscard]] Array<Id> merit() const {
    Array<Id> merit(given_.agents.rows());
    if (given_.order_of_merit) {
      const Array<double> order = first_row(*given_.order_of_merit);
      for (Id at : below(order.size())) merit.at(static_cast<Id>(order[at])) = at;
      return merit;
    }
    const Array<double> grades = first_row(*given_.grades);
    const double sign = of_jobs_.better == Better::kLower ? 1 : -1;
    Preferences preferences;
    for (Id agent : below(grades.size())) preferences.push_back({0, agent, sign * grades[agent]});
    const IdLists order = to_lists(std::move(preferences), 1);
    Id tier = 0;
    for (Id entry : order.range(0)) {
      if (!order.tied(entry)) ++tier;
      merit.at(order.named(entry)) = tier;
    }
    return merit;
  }

  const GivenMatrices& given_;
  SurveyedMatrices matrices_;
  Direction of_agents_;
  /// Of the jobs' matrix, or of the grades.
  Direction of_jobs_;
  std::optional<Message> contradiction_;
};

}  // namespace

std::optional<Market> read_matrices(const GivenMatrices& given, const ReadOptions& options) {
  const ReuseOfLargeBlocks reuse;
  try {
    MatrixReading reading(given);
    if (!reading.is_plain() || !reading.settle_directions(options.numbers)) return std::nullopt;
    Draft draft = reading.draft(options.unranked);
    if (options.capacity) draft.seats.assign(draft.jobs.size(), *options.capacity);
    draft.notes = reading.notes();
    add_glance(draft);
    draft.origin.settings = settings_of(options);
    draft.origin.nouns.agent = "person";
    return finish(std::move(draft));
  } catch (const Error&) {
    // The table reader words the errors, unless the matrix is beyond its limits.
    constexpr std::size_t kMostCellsOfATable = 30'000'000;
    if (given.agents.rows() * given.agents.columns() > kMostCellsOfATable) throw;
    return std::nullopt;
  }
}

Market market_of_batch(const GivenMatrices& given, Numbers numbers, Unranked unranked) {
  MatrixReading reading(given);
  reading.settle_directions(numbers);
  return finish(reading.draft(unranked));
}

}  // namespace popmatch::python
