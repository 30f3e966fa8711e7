#include "sheets/detectors.h"

#include <algorithm>
#include <array>

#include "sheets/candidate_columns.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/ratings.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

std::optional<LayoutGuess> as_matrix(const Columns& columns) {
  if (columns.empty()) return std::nullopt;
  return LayoutGuess{.layout = Layout::kAuto, .columns = columns};
}

std::optional<LayoutGuess> as_choices(ParsedTable& parsed, const Naming& naming, Columns columns) {
  if (columns.empty()) return std::nullopt;
  // Columns with no header, after the last choice, hold further choices.
  Id last = 0;
  for (const Column* column : columns) last = std::max(last, column->index);
  for (Column* column : parsed.free_columns([&](const Column& any) { return any.index > last; })) {
    if (!column->header.empty()) break;
    columns.push_back(column);
  }
  doubt_headers_over_two_columns(parsed, columns);
  if (columns.size() > 1) return LayoutGuess{.layout = Layout::kChoices, .columns = columns};
  if (!columns[0]->is(Meaning::kChoice) && !holds_lists(parsed, *columns[0]) &&
      most_names_repeat(parsed, naming)) {
    parsed.fail(concat("most names have several rows, and no column ranks them. Give ",
                       parsed.setting("layout", "long"), " if each one's rows run from best to worst, or ",
                       parsed.setting("layout", "list"), " if only the last counts"));
  }
  return LayoutGuess{.layout = Layout::kList, .columns = columns};
}

std::optional<LayoutGuess> detect_long_rows(ParsedTable& parsed, const Naming& naming) {
  if (choice_columns(parsed).size() > 1) return std::nullopt;
  return long_row_columns(parsed, naming);
}

std::optional<LayoutGuess> detect_bare_rows(ParsedTable& parsed, const Naming& naming) {
  if (parsed.has_header()) return std::nullopt;
  const Columns columns = candidate_columns(parsed);
  if (naming.numbering &&
      every_column(columns, [](const Column& column) { return column.holds_numbers(); })) {
    const GridSigns signs = signs_of_grid(parsed, columns);
    if (signs.has_gaps_or_repeats) return as_matrix(columns);
    if (signs.ranks_run_across || signs.ranks_run_down) {
      parsed.fail(concat("the numbers may be ranks or jobs. Give ", parsed.setting("layout", "matrix"),
                         " if each row ranks the columns, ", parsed.setting("layout", "transposed"),
                         " if each column ranks the rows, or ", parsed.setting("layout", "choices"),
                         " if each row lists jobs"));
    }
  }
  return as_choices(parsed, naming, candidate_columns(parsed));
}

std::optional<LayoutGuess> detect_labelled_ratings(ParsedTable& parsed, const Naming& /*naming*/) {
  return labelled_ratings(parsed);
}

std::optional<LayoutGuess> detect_form_grid(ParsedTable& parsed, const Naming& /*naming*/) {
  return as_matrix(form_grid_columns(parsed));
}

std::optional<LayoutGuess> detect_word_grid(ParsedTable& parsed, const Naming& /*naming*/) {
  const Columns candidates = candidate_columns(parsed);
  const Columns numbered = only_those(
      candidates, [](const Column& column) { return column.heading.position != kNone && column.filled > 0; });
  const bool are_rated = every_column(numbered, [](const Column& column) { return column.holds_scale(); });
  const bool has_other_preferences = any_column(candidates, [](const Column& column) {
    return column.heading.mentions_preferences && !column.holds_scale();
  });
  if (numbered.size() < 2 || !are_rated || has_other_preferences) return std::nullopt;
  return as_matrix(matrix_columns(parsed));
}

std::optional<LayoutGuess> detect_numbered_headers(ParsedTable& parsed, const Naming& naming) {
  const Columns choices = choice_columns(parsed);
  if (choices.empty() || numbered_columns_are_jobs(parsed, naming, choices)) return std::nullopt;
  const bool first_is_left_out = any_column(parsed.with_role(Role::kIgnored), [](const Column& column) {
    return column.is(Meaning::kChoice) && column.heading.position <= 1;
  });
  if (choices[0]->heading.position <= 1 || first_is_left_out) return as_choices(parsed, naming, choices);
  if (const auto advice = advice_on_scale(parsed, candidate_columns(parsed))) parsed.fail(*advice);
  parsed.fail(concat("the choices begin with ", choices[0]->title(), ". Name all their columns with ",
                     parsed.setting("columns"), ", best first"));
}

/// Of the columns that ask for preferences, one with lists is it. If none has lists, each may hold one
/// choice.
std::optional<LayoutGuess> detect_cell_list(ParsedTable& parsed, const Naming& naming) {
  if (!choice_columns(parsed).empty()) return std::nullopt;
  const Columns asking = list_columns(parsed);
  if (asking.empty()) return std::nullopt;
  Columns columns = only_those(asking, [&](const Column& column) { return holds_lists(parsed, column); });
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each be the list. Name one with ",
                       parsed.choosing({columns[0]}), " or ", parsed.choosing({columns[1]})));
  }
  if (columns.empty()) {
    columns = columns_of_names(parsed);
    if (asking.size() == 1 && !is_among(*asking[0], columns)) columns = asking;
  }
  // An empty guess says that the table has no lists, so no weaker detector is tried.
  return as_choices(parsed, naming, columns).value_or(LayoutGuess{});
}

std::optional<LayoutGuess> detect_numbers_under_names(ParsedTable& parsed, const Naming& /*naming*/) {
  const KnownNames& known = parsed.known_choices();
  const Columns candidates = candidate_columns(parsed);
  const bool all_in_words =
      every_column(candidates, [](const Column& column) { return column.filled <= column.worded; });
  const auto is_rated = [&](const Column& column) {
    if (column.numeric > 0) return true;
    const bool is_on_users_scale = column.holds_scale() && !parsed.reading.options.scale.empty();
    return column.filled > 0 && (all_in_words || known.has(column.label) || is_on_users_scale);
  };
  const Columns columns = matrix_columns(parsed);
  const std::size_t rated = only_those(columns, is_rated).size();
  if (rated == 0) return std::nullopt;
  // A lone column of marks beside columns of names is no matrix.
  const Columns texts = only_those(
      candidates, [](const Column& column) { return column.filled > 0 && !column.holds_numbers(); });
  if (rated == 1 && !known.has(columns[0]->label) && texts.size() > 1) return std::nullopt;
  return as_matrix(columns);
}

std::optional<LayoutGuess> detect_recurring_names(ParsedTable& parsed, const Naming& naming) {
  return as_choices(parsed, naming, columns_of_names(parsed));
}

struct DetectorRow {
  Detector detector;
  std::optional<LayoutGuess> (*detect)(ParsedTable& parsed, const Naming& naming);
  bool needs_header = true;

  std::optional<LayoutGuess> run(ParsedTable& parsed, const Naming& naming) const {
    if (needs_header && !parsed.has_header()) return std::nullopt;
    return detect(parsed, naming);
  }
};

/// The strongest evidence comes first.
constexpr std::array kDetectors{
    DetectorRow{.detector = Detector::kLongRows, .detect = detect_long_rows, .needs_header = false},
    DetectorRow{.detector = Detector::kBareRows, .detect = detect_bare_rows, .needs_header = false},
    DetectorRow{.detector = Detector::kLabelledRatings, .detect = detect_labelled_ratings},
    DetectorRow{.detector = Detector::kFormGrid, .detect = detect_form_grid},
    DetectorRow{.detector = Detector::kWordGrid, .detect = detect_word_grid},
    DetectorRow{.detector = Detector::kNumberedHeaders, .detect = detect_numbered_headers},
    DetectorRow{.detector = Detector::kCellList, .detect = detect_cell_list},
    DetectorRow{.detector = Detector::kNumbersUnderNames, .detect = detect_numbers_under_names},
    DetectorRow{.detector = Detector::kRecurringNames, .detect = detect_recurring_names},
};

Columns columns_of_told_layout(ParsedTable& parsed, const Naming& naming) {
  const Layout layout = parsed.sheet.told.layout;
  if (layout == Layout::kMatrix || layout == Layout::kTransposed) {
    const Columns grid = form_grid_columns(parsed);
    return grid.empty() ? matrix_columns(parsed) : grid;
  }
  Columns candidates = candidate_columns(parsed);
  if (layout == Layout::kLong) {
    if (const auto guess = long_row_columns(parsed, naming)) return guess->columns;
    // The first two are then the names chosen and their numbers.
    if (candidates.size() > 2) candidates.resize(2);
    return candidates;
  }
  const Columns found = layout == Layout::kList ? list_columns(parsed) : choice_columns(parsed);
  return found.empty() ? candidates : found;
}

Layout layout_of_told_columns(const ParsedTable& parsed, const Columns& columns) {
  if (parsed.sheet.told.layout != Layout::kAuto) return parsed.sheet.told.layout;
  if (columns.size() == 2 && !columns[0]->holds_numbers() && columns[1]->holds_numbers()) {
    return Layout::kLong;
  }
  const bool are_numbers = every_column(columns, [](const Column& column) {
    return (column.filled == 0 || column.holds_numbers()) && !column.is(Meaning::kChoice);
  });
  if (are_numbers && parsed.has_header()) return Layout::kAuto;
  return columns.size() == 1 ? Layout::kList : Layout::kChoices;
}

}  // namespace

std::optional<LayoutGuess> detect(Detector detector, ParsedTable& parsed, const Naming& naming) {
  for (const DetectorRow& row : kDetectors) {
    if (row.detector == detector) return row.run(parsed, naming);
  }
  return std::nullopt;
}

LayoutGuess guess_layout(ParsedTable& parsed, const Naming& naming, const Columns& told) {
  if (!told.empty()) return {.layout = layout_of_told_columns(parsed, told), .columns = told};
  const Layout layout = parsed.sheet.told.layout;
  if (layout != Layout::kAuto) return {.layout = layout, .columns = columns_of_told_layout(parsed, naming)};
  for (const DetectorRow& row : kDetectors) {
    if (auto guess = row.run(parsed, naming)) return *guess;
  }
  return {};
}

Column* find_position_column(ParsedTable& parsed) {
  const Columns all = parsed.free_columns([](const Column& /*any*/) { return true; });
  const auto may_be_a_list = [&](const Column* column) {
    return !column->label.empty() && !column->holds_numbers() &&
           (column->is(Meaning::kOther) || parsed.reading.known(parsed.sheet.owners).has(column->label)) &&
           !column->heading.mentions_preferences && !column->heading.mentions_name;
  };
  if (all.size() < 2 || parsed.rows.empty() || !std::all_of(all.begin() + 1, all.end(), may_be_a_list)) {
    return nullptr;
  }
  if (!numbers_the_rows(parsed, *all[0])) return nullptr;
  const bool has_ordinals = std::any_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    return parse_value(parsed.table.at(row, all[0]->index)).value().is_rank;
  });
  return all[0]->is(Meaning::kValue) || has_ordinals ? all[0] : nullptr;
}

bool numbers_the_rows(const ParsedTable& parsed, const Column& column) {
  for (Id at : below(parsed.rows.size())) {
    const auto value = parse_value(parsed.table.at(parsed.rows[at], column.index));
    if (!value || value->number != at + 1) return false;
  }
  return true;
}

bool lists_run_down(ParsedTable& parsed) {
  Columns lists =
      only_those(parsed.with_role(Role::kUnused), [](const Column& column) { return column.filled > 0; });
  for (Column* column : parsed.with_role(Role::kName)) lists.insert(lists.begin(), column);
  if (lists.size() < 2) return false;
  const bool is_numbered = numbers_the_rows(parsed, *lists[0]);
  if (is_numbered) lists.erase(lists.begin());
  // Nobody has far more choices than there are people, so many numbered headers over few rows are people.
  const bool numbers_name_people = lists.size() > 2 * parsed.rows.size() && lists[0]->heading.may_name_a_job;
  const auto is_a_list = [&](Column* column) {
    return !column->label.empty() && !column->holds_scale() &&
           (numbers_name_people || !column->is(Meaning::kChoice)) &&
           static_cast<double>(values_of(parsed, {column}).size() + 1) >=
               (1 - kShareOfSlips) * column->filled;
  };
  if (!std::all_of(lists.begin(), lists.end(), is_a_list)) return false;
  // Under numbers, a first column that numbers the rows or has a heading names the rows of a grid.
  const bool may_be_grid =
      is_numbered || !(numbers_name_people || lists[0]->is(Meaning::kOther)) || !lists[0]->holds_numbers();
  if (lists.back()->holds_numbers() && (may_be_grid || signs_of_grid(parsed, lists).ranks_run_down)) {
    return false;
  }
  return share_recurring(parsed, *lists[0], lists) > 0.5;
}

}  // namespace popmatch::detail
