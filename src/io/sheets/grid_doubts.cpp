// The doubts about a column of numbers, such as marks or ids, that has strayed into a grid.
#include <algorithm>
#include <array>
#include <cmath>

#include "sheets/doubts.h"

namespace popmatch::detail {
namespace {

/// Fewer rows than this may show a pattern by chance.
constexpr Id kRowsForAPattern = 5;

/// What the doubts need to know of one column's numbers.
struct NumbersOfColumn {
  Id fractions = 0;
  /// Those that are fractions, or above the count of columns.
  Id unlike_ranks = 0;
  Id twos = 0;
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
};
using NumbersByColumn = std::vector<NumbersOfColumn>;

NumbersByColumn sum_up_columns(const Preferences& by_row, std::size_t column_count) {
  NumbersByColumn columns(column_count);
  for (const auto& [row, at, value] : by_row) {
    NumbersOfColumn& column = columns[at];
    const bool is_fraction = value != std::floor(value);
    column.fractions += static_cast<Id>(is_fraction);
    column.unlike_ranks += static_cast<Id>(is_fraction || value > static_cast<double>(column_count));
    column.twos += static_cast<Id>(value == 2);
    column.least = std::min(column.least, value);
    column.greatest = std::max(column.greatest, value);
  }
  return columns;
}

/// Throws `Error`, unless the user said that the column belongs.
void ask_about_stray(const ParsedTable& parsed, const Column& column) {
  if (column.role == Role::kChoices) return;
  if (user_named_layout(parsed)) {
    parsed.reading.findings.stray_column = column.title();
    return;
  }
  parsed.fail(concat("the numbers under ", column.title(), " are unlike the others. Give ",
                     parsed.ignoring(column), " if it is no ", noun_of(parsed.chosen_side()), ", or ",
                     parsed.setting("layout", "matrix"), " if it is one"));
}

/// Without some columns, the rest would be strict ranks. A column of marks is mostly beyond what a rank can
/// be, and any other stray is at an edge.
void doubt_strays_among_ranks(const ParsedTable& parsed, const Columns& columns, const Preferences& by_row,
                              const NumbersByColumn& numbers, Id row_count) {
  // Rows with a single 1 would pass for ranks too, so this many must have a second choice.
  constexpr Id kLeastSecondChoices = 3;
  if (row_count < kRowsForAPattern) return;
  // How many columns at the left and at the right may be strays.
  constexpr std::array<IdPair, 6> kEdges{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}}};
  for (const IdPair& edges : kEdges) {
    const auto is_suspect = [&](Id at) {
      const bool is_at_edge = at < edges.first || at + edges.second >= columns.size();
      return is_at_edge || 2 * numbers[at].unlike_ranks > columns[at]->filled;
    };
    Id second_choices = 0;
    for (Id at : below(columns.size())) {
      if (!is_suspect(at)) second_choices += numbers[at].twos;
    }
    if (second_choices < kLeastSecondChoices) continue;
    const auto first_of_the_rest = [&](std::size_t most) {
      Preferences rest;
      for (const Preference& each : by_row) {
        if (!is_suspect(each.choice)) rest.push_back(each);
        if (rest.size() == most) break;
      }
      return rest;
    };
    if (repeats_early(first_of_the_rest(kEarlyPreferences))) continue;
    if (!are_strict_ranks(first_of_the_rest(by_row.size()), row_count)) continue;
    for (Id at : below(columns.size())) {
      if (is_suspect(at)) ask_about_stray(parsed, *columns[at]);
    }
    return;
  }
}

/// Fractions would make scores of all the numbers, so they must not come from a few columns alone.
void doubt_lone_fractions(const ParsedTable& parsed, const Columns& columns, const NumbersByColumn& numbers) {
  const auto is_whole = [](const NumbersOfColumn& column) { return column.fractions == 0; };
  const bool most_are_whole =
      2 * std::count_if(numbers.begin(), numbers.end(), is_whole) > std::ssize(columns);
  if (!most_are_whole) return;
  for (Id at : below(columns.size())) {
    const Id fractions = numbers[at].fractions;
    const bool is_mostly_fractions = 2 * fractions > columns[at]->filled;
    if (is_mostly_fractions && fractions >= kRowsForAPattern) ask_about_stray(parsed, *columns[at]);
  }
}

/// Not even a favourite job gets, from everybody, twice the highest score of all the others.
void doubt_towering_column(const ParsedTable& parsed, const Columns& columns,
                           const NumbersByColumn& numbers) {
  Id highest = 0;
  for (Id at : below(numbers.size())) {
    if (numbers[at].greatest > numbers[highest].greatest) highest = at;
  }
  double most_others = 0;
  for (Id at : below(numbers.size())) {
    if (at != highest) most_others = std::max(most_others, numbers[at].greatest);
  }
  const double least_own = numbers[highest].least;
  const bool is_beyond_ranks = least_own > static_cast<double>(columns.size());
  if (is_beyond_ranks && least_own > 2 * most_others) ask_about_stray(parsed, *columns[highest]);
}

}  // namespace

void doubt_number_columns(ParsedTable& parsed, const Columns& columns, const Preferences& by_row,
                          Id row_count) {
  if ((user_named_layout(parsed) && !parsed.reading.is_trial) || !parsed.known_choices().empty()) return;
  // Of two columns, neither is the odd one.
  if (columns.size() < 3 || by_row.empty() || !columns[0]->question.empty()) return;
  if (are_strict_ranks(by_row, row_count)) return;
  const NumbersByColumn numbers = sum_up_columns(by_row, columns.size());
  doubt_strays_among_ranks(parsed, columns, by_row, numbers, row_count);
  doubt_lone_fractions(parsed, columns, numbers);
  doubt_towering_column(parsed, columns, numbers);
}

}  // namespace popmatch::detail
