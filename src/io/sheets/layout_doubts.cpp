// The doubts about which columns hold the preferences. doubts.cpp has those about rows and unused columns.
#include <algorithm>
#include <cmath>
#include <map>
#include "bytes/unicode.h"
#include "sheets/cell_lists.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

Columns without(Columns columns, const Column* column) {
  std::erase(columns, column);
  return columns;
}

}  // namespace

std::optional<Message> advice_on_scale(const ParsedTable& parsed, const Columns& columns) {
  // Scales have up to seven points. A list seldom repeats a choice, and never in a third of its rows.
  const std::vector<std::string> words = values_of(parsed, columns);
  if (columns.size() < 2 || words.size() > 7 || words.size() < 2 ||
      share_with_repeats(parsed, columns) < 1.0 / 3) {
    return std::nullopt;
  }
  std::vector<std::string> quoted;
  quoted.reserve(words.size());
  for (const std::string& word : words) quoted.push_back(in_quotes(word));
  return concat(listed(quoted), " seem to be the words of a scale. Give their order, best first, with ",
                Setting{"scale"}, ", and any refusal with ", Setting{"unacceptable"},
                ". If they are jobs, give ", parsed.setting("layout", "choices"));
}

std::string_view advice_on_lists_down_columns(const ParsedTable& parsed, const Columns& columns) {
  const auto has_no_repeat = [&](Column* column) {
    return values_of(parsed, {column}).size() == column->filled;
  };
  return share_with_repeats(parsed, columns) > 0.5 &&
                 std::all_of(columns.begin(), columns.end(), has_no_repeat)
             ? ". If each column lists one person's choices, as it seems to, swap the rows and the columns "
               "first"
             : "";
}

void doubt_second_group(ParsedTable& parsed, const Columns& chosen, bool is_grid) {
  const KnownNames& known = parsed.reading.known(opposite(parsed.sheet.owners));
  // Names need six rows to show that they recur. Numbers show at once.
  const std::size_t rows_needed = is_grid ? 6 : 3;
  if (user_named_layout(parsed) || !known.empty() || !chosen[0]->question.empty()) return;
  if (parsed.rows.size() < rows_needed) return;
  Columns others = unexplained_columns(parsed);
  std::erase_if(others, [&](const Column* column) {
    return std::count(chosen.begin(), chosen.end(), column) > 0 || column->holds_numbers() == is_grid ||
           column->holds_scale();
  });
  if (others.size() < std::max<std::size_t>(chosen.size(), is_grid ? 2 : 3)) return;
  if (is_grid) others = largest_linked(parsed, others);
  // A lone column that asks for nothing and lists nothing is weak evidence, against three of numbers.
  const bool is_as_good = is_grid ? others.size() >= 2 && values_of(parsed, others).size() >= others.size() &&
                                        share_with_repeats(parsed, others) <= 0.1
                                  : chosen.size() == 1 && !chosen[0]->is(Meaning::kChoice) &&
                                        !chosen[0]->heading.mentions_preferences &&
                                        !holds_lists(parsed, *chosen[0]);
  if (!is_as_good) return;
  parsed.fail(concat("the preferences may be in ", titles(chosen), ", or in ", titles(others), ". Give ",
                     parsed.choosing(chosen), ", or ",
                     is_grid
                         ? Message(parsed.choosing(others))
                         : concat(parsed.setting("layout", "matrix"), " if each row ranks the columns, or ",
                                  parsed.setting("layout", "transposed"), " if each column ranks the rows")));
}

void doubt_choice_columns(ParsedTable& parsed, const Columns& choices) {
  const KnownNames& known = parsed.reading.known(opposite(parsed.sheet.owners));
  const auto is_vouched_for = [&](const Column* column) {
    return column->filled == 0 || column->role == Role::kChoices ||
           (column->is(Meaning::kChoice) && !column->heading.may_name_a_job) ||
           parsed.share_known(*column, known) > 0.5;
  };
  if (user_named_layout(parsed) || choices.size() < 2 ||
      std::all_of(choices.begin(), choices.end(), is_vouched_for)) {
    return;
  }
  if (const auto advice = advice_on_scale(parsed, choices)) parsed.fail(*advice);
  if (parsed.rows.size() >= 4 && choices.size() >= 4 && share_with_repeats(parsed, choices) > 0.5) {
    parsed.fail(concat("most rows would choose one job twice. Give ", parsed.setting("layout", "matrix"),
                       " if the cells are ranks or scores, or ", parsed.setting("layout", "choices"),
                       " if they are jobs", advice_on_lists_down_columns(parsed, choices)));
  }
  // Names that repeat are the plainer sign, and `doubt_merged_rows` asks about those.
  if (!parsed.has_header() && parsed.rows.size() >= 6 && parsed.sheet.told.repeats == Repeats::kAuto &&
      values_of(parsed, parsed.with_role(Role::kName)).size() * 2 <=
          std::min(parsed.rows.size(), kEvidenceRows)) {
    return;
  }
  const auto is_text = [&](const Column* column) {
    return column->filled > 0 && !column->holds_numbers() && kind_of(parsed, *column) >= CellKind::kName;
  };
  const bool has_text = std::any_of(choices.begin(), choices.end(), is_text);
  // With eight rows, a column of choices that shares no name with the others is too unlikely. So is one of
  // sentences or lists that stand nowhere else.
  const Columns linked = known.empty() ? largest_linked(parsed, choices) : choices;
  const auto stands_alone = [&](const Column* column) {
    return column->filled >= 8 &&
           (linked.size() > 1 ? std::count(linked.begin(), linked.end(), column) == 0
                              : kind_of(parsed, *column) == CellKind::kProse || holds_lists(parsed, *column));
  };
  for (Column* column : choices) {
    const bool is_odd = has_text && !is_text(column) && share_recurring(parsed, *column, choices) == 0;
    if (is_vouched_for(column) || !(is_odd || stands_alone(column))) continue;
    parsed.fail(
        concat(column->title(), " is unlike the other choices. Give ",
               parsed.choosing(without(choices, column)), " to go on without it, ",
               column->holds_numbers() && parsed.sheet.owners == Who::kAgents
                   ? concat(parsed.giving(*column, "places"), " if it says how many jobs each takes, ")
                   : Message(),
               "or ", parsed.setting("layout", "choices"), " if it is one of them"));
  }
}

void doubt_counts_as_choices(ParsedTable& parsed, Column& column) {
  // Seats repeat, while jobs that name one agent each mostly name different ones.
  if (user_named_layout(parsed) || parsed.sheet.owners != Who::kJobs || column.numeric < column.filled ||
      column.is(Meaning::kChoice) || column.heading.mentions_preferences ||
      3 * values_of(parsed, {&column}).size() > 2 * std::size_t{column.filled}) {
    return;
  }
  parsed.fail(concat("the numbers under ", column.title(), " may count seats. Give ",
                     parsed.giving(column, "seats"), " if so, or ", parsed.setting("layout", "list"),
                     " if each names an agent"));
}

void doubt_numbers_as_names(ParsedTable& parsed, const Columns& names, const Columns& grid) {
  const auto own = parse_count(names[0]->header);
  if (parsed.sheet.told.name_column.empty() && own > 0U && names[0]->holds_numbers() &&
      parse_count(grid[0]->header) == *own + 1) {
    parsed.fail(concat("this grid seems to have no column of names. Add one, or give ",
                       parsed.setting("name_column", "1"), " if the first column has them"));
  }
}

void doubt_number_columns(ParsedTable& parsed, const Columns& columns, const Preferences& by_row,
                          Id row_count) {
  const KnownNames& known = parsed.reading.known(opposite(parsed.sheet.owners));
  if (user_named_layout(parsed) || columns.size() < 3 || by_row.empty() || !known.empty() ||
      !columns[0]->question.empty() || are_strict_ranks(by_row, row_count)) {
    return;
  }
  const auto ask_about = [&](Id at) {
    if (columns[at]->role != Role::kChoices) {
      parsed.fail(concat("the numbers under ", columns[at]->title(), " are unlike the others. Give ",
                         parsed.ignoring(*columns[at]), " if it is no ",
                         noun_of(opposite(parsed.sheet.owners)), ", or ", parsed.setting("layout", "matrix"),
                         " if it is one"));
    }
  };
  // A column of marks is mostly beyond what a rank can be. Any other stray column is at an edge.
  Array<Id> unlike_ranks(columns.size());
  for (const auto& [row, at, value] : by_row) {
    unlike_ranks[at] += value != std::floor(value) || value > static_cast<double>(columns.size()) ? 1 : 0;
  }
  for (Id edge : {kNone, Id{0}, size_of(columns) - 1}) {
    const auto is_suspect = [&](Id at) { return at == edge || 2 * unlike_ranks[at] > columns[at]->filled; };
    Preferences rest = by_row;
    std::erase_if(rest, [&](const Preference& each) { return is_suspect(each.choice); });
    // In five rows, ranks do not fall into place by chance.
    if (row_count < 5 || !are_strict_ranks(rest, row_count) ||
        std::count_if(rest.begin(), rest.end(), [](const Preference& each) { return each.number == 2; }) <
            3) {
      continue;
    }
    for (Id at : below(columns.size())) {
      if (is_suspect(at)) ask_about(at);
    }
  }
  // Fractions would make scores of them all, so they must not come from a few columns alone.
  Array<Id> fractions(columns.size());
  for (const Preference& each : by_row) {
    fractions[each.choice] += each.number != std::floor(each.number) ? 1 : 0;
  }
  const bool most_are_whole = 2 * std::count(fractions.begin(), fractions.end(), Id{0}) > std::ssize(columns);
  for (Id at : below(columns.size())) {
    if (most_are_whole && fractions[at] >= 5 && 2 * fractions[at] > columns[at]->filled) ask_about(at);
  }
  const Id highest =
      std::max_element(by_row.begin(), by_row.end(), [](const Preference& a, const Preference& b) {
        return a.number < b.number;
      })->choice;
  double least_own = HUGE_VAL;
  double most_others = 0;
  for (const Preference& each : by_row) {
    each.choice == highest ? least_own = std::min(least_own, each.number)
                           : most_others = std::max(most_others, each.number);
  }
  // A favourite gets twice the others' highest score only in a table that has hardly any rows.
  if (least_own > std::max(2 * most_others, static_cast<double>(columns.size()))) ask_about(highest);
}

}  // namespace popmatch::detail
