// The doubts about a column of numbers, such as marks or ids, that has strayed into a grid.
#include <algorithm>
#include <array>
#include <cmath>

#include "sheets/doubts.h"

namespace popmatch::detail {
namespace {

/// Fewer rows than this may show a pattern by chance.
constexpr Id kRowsForAPattern = 5;

bool is_fraction(double value) { return value != std::floor(value); }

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
                              Id row_count) {
  // Rows with a single 1 would pass for ranks too, so this many must have a second choice.
  constexpr std::ptrdiff_t kLeastSecondChoices = 3;
  if (row_count < kRowsForAPattern) return;
  Array<Id> unlike_ranks(columns.size());
  for (const auto& [row, at, value] : by_row) {
    if (is_fraction(value) || value > static_cast<double>(columns.size())) ++unlike_ranks[at];
  }
  // How many columns at the left and at the right may be strays.
  constexpr std::array<IdPair, 6> kEdges{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}}};
  for (const IdPair& edges : kEdges) {
    const auto is_suspect = [&](Id at) {
      const bool is_at_edge = at < edges.first || at + edges.second >= columns.size();
      return is_at_edge || 2 * unlike_ranks[at] > columns[at]->filled;
    };
    Preferences rest = by_row;
    std::erase_if(rest, [&](const Preference& each) { return is_suspect(each.choice); });
    const auto second_choices =
        std::count_if(rest.begin(), rest.end(), [](const Preference& each) { return each.number == 2; });
    if (second_choices < kLeastSecondChoices || !are_strict_ranks(rest, row_count)) continue;
    for (Id at : below(columns.size())) {
      if (is_suspect(at)) ask_about_stray(parsed, *columns[at]);
    }
    return;
  }
}

/// Fractions would make scores of all the numbers, so they must not come from a few columns alone.
void doubt_lone_fractions(const ParsedTable& parsed, const Columns& columns, const Preferences& by_row) {
  Array<Id> fractions(columns.size());
  for (const Preference& each : by_row) {
    if (is_fraction(each.number)) ++fractions[each.choice];
  }
  const bool most_are_whole = 2 * std::count(fractions.begin(), fractions.end(), Id{0}) > std::ssize(columns);
  if (!most_are_whole) return;
  for (Id at : below(columns.size())) {
    const bool is_mostly_fractions = 2 * fractions[at] > columns[at]->filled;
    if (is_mostly_fractions && fractions[at] >= kRowsForAPattern) ask_about_stray(parsed, *columns[at]);
  }
}

/// Not even a favourite job gets, from everybody, twice the highest score of all the others.
void doubt_towering_column(const ParsedTable& parsed, const Columns& columns, const Preferences& by_row) {
  const auto by_number = [](const Preference& a, const Preference& b) { return a.number < b.number; };
  const Id highest = std::max_element(by_row.begin(), by_row.end(), by_number)->choice;
  double least_own = HUGE_VAL;
  double most_others = 0;
  for (const Preference& each : by_row) {
    if (each.choice == highest) {
      least_own = std::min(least_own, each.number);
    } else {
      most_others = std::max(most_others, each.number);
    }
  }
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
  doubt_strays_among_ranks(parsed, columns, by_row, row_count);
  doubt_lone_fractions(parsed, columns, by_row);
  doubt_towering_column(parsed, columns, by_row);
}

}  // namespace popmatch::detail
