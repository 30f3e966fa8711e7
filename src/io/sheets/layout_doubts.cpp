// The doubts about which columns hold the preferences.
#include <algorithm>
#include <cmath>

#include "sheets/doubts.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

Columns without(Columns columns, const Column* column) {
  std::erase(columns, column);
  return columns;
}

[[noreturn]] void ask_which_group(const ParsedTable& parsed, const Columns& chosen, const Columns& others,
                                  const Message& for_others) {
  parsed.fail(concat("the preferences may be in ", titles(chosen), ", or in ", titles(others), ". Give ",
                     parsed.choosing(chosen), ", or ", for_others));
}

/// As many columns of names as the grid has, which look like lists of choices.
void doubt_names_beside_grid(const ParsedTable& parsed, const Columns& grid, const Columns& unused) {
  const Columns texts = only_those(unused, [](const Column& column) { return !column.holds_numbers(); });
  if (parsed.rows.size() < kRowsToShowRecurrence || texts.size() < std::max<std::size_t>(grid.size(), 2)) {
    return;
  }
  const Columns names = largest_linked(parsed, texts);
  if (names.size() < 2 || values_of(parsed, names).size() < names.size()) return;
  if (share_with_repeats(parsed, names) <= kShareOfSlips) {
    ask_which_group(parsed, grid, names, parsed.choosing(names));
  }
}

/// A lone column that asks for nothing and lists nothing is weak evidence, against a grid of numbers.
void doubt_grid_beside_names(const ParsedTable& parsed, const Columns& names, const Columns& unused) {
  // Fewer rows or columns of numbers than this may be marks or ids.
  constexpr std::size_t kLeastSide = 3;
  const Columns grid = only_those(unused, [](const Column& column) { return column.holds_numbers(); });
  if (names.size() != 1 || parsed.rows.size() < kLeastSide || grid.size() < kLeastSide) return;
  const Column& lone = *names[0];
  if (lone.is(Meaning::kChoice) || lone.heading.mentions_preferences || holds_lists(parsed, lone)) return;
  ask_which_group(parsed, names, grid,
                  concat(parsed.setting("layout", "matrix"), " if each row ranks the columns, or ",
                         parsed.setting("layout", "transposed"), " if each column ranks the rows"));
}

}  // namespace

std::optional<Message> advice_on_scale(const ParsedTable& parsed, const Columns& columns) {
  // Scales have up to seven points. A list seldom repeats a choice, and never in a third of its rows.
  constexpr std::size_t kMostScalePoints = 7;
  constexpr double kLeastShareOfRepeats = 1.0 / 3;
  const std::vector<std::string> words = values_of(parsed, columns);
  if (columns.size() < 2 || words.size() < 2 || words.size() > kMostScalePoints) return std::nullopt;
  if (share_with_repeats(parsed, columns) < kLeastShareOfRepeats) return std::nullopt;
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
  if (share_with_repeats(parsed, columns) <= 0.5) return "";
  if (!std::all_of(columns.begin(), columns.end(), has_no_repeat)) return "";
  return ". If each column lists one person's choices, as it seems to, swap the rows and the columns first";
}

void doubt_second_group(ParsedTable& parsed, const Columns& chosen, bool is_grid) {
  if (user_named_layout(parsed) || !parsed.known_choices().empty() || !chosen[0]->question.empty()) return;
  const Columns unused = only_those(unexplained_columns(parsed), [&](const Column& column) {
    return !is_among(column, chosen) && !column.holds_scale();
  });
  if (is_grid) {
    doubt_names_beside_grid(parsed, chosen, unused);
  } else {
    doubt_grid_beside_names(parsed, chosen, unused);
  }
}

void doubt_choice_columns(ParsedTable& parsed, const Columns& choices) {
  const KnownNames& known = parsed.known_choices();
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
  // In a table of fewer rows or columns than this, a few slips could make most of the rows.
  constexpr std::size_t kLeastSide = 4;
  if (parsed.rows.size() >= kLeastSide && choices.size() >= kLeastSide &&
      share_with_repeats(parsed, choices) > 0.5) {
    parsed.fail(concat("most rows would choose one job twice. Give ", parsed.setting("layout", "matrix"),
                       " if the cells are ranks or scores, or ", parsed.setting("layout", "choices"),
                       " if they are jobs", advice_on_lists_down_columns(parsed, choices)));
  }
  // Names that repeat are the plainer sign, and `doubt_merged_rows` asks about those.
  if (!parsed.has_header() && parsed.rows.size() >= kRowsToShowRecurrence &&
      parsed.sheet.told.repeats == Repeats::kAuto &&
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
  constexpr Id kRowsToStandAlone = 8;
  const Columns linked = known.empty() ? largest_linked(parsed, choices) : choices;
  const auto stands_alone = [&](const Column& column) {
    if (column.filled < kRowsToStandAlone) return false;
    if (linked.size() > 1) return !is_among(column, linked);
    return kind_of(parsed, column) == CellKind::kProse || holds_lists(parsed, column);
  };
  for (Column* column : choices) {
    const bool is_odd = has_text && !is_text(column) && share_recurring(parsed, *column, choices) == 0;
    if (is_vouched_for(column) || !(is_odd || stands_alone(*column))) continue;
    Message as_places;
    if (column->holds_numbers() && parsed.sheet.owners == Who::kAgents) {
      as_places = concat(parsed.giving(*column, "places"), " if it says how many jobs each takes, ");
    }
    // Numbers under a header would be read as a grid, if only their columns were named.
    const Columns rest = without(choices, column);
    const bool needs_layout = parsed.has_header() && every_column(rest, [](const Column& other) {
                                return other.filled == 0 || other.holds_numbers();
                              });
    parsed.fail(concat(column->title(), " is unlike the other choices. Give ",
                       needs_layout ? parsed.setting("columns") : parsed.choosing(rest),
                       " to go on without it, ", as_places, "or ", parsed.setting("layout", "choices"),
                       " if it is one of them"));
  }
}

void doubt_headers_over_two_columns(ParsedTable& parsed, const Columns& choices) {
  const Columns headed = only_those(choices, [](const Column& column) { return !column.header.empty(); });
  if (headed.size() < 2 || headed.size() == choices.size()) return;
  Columns all;
  for (Column* column : headed) {
    const Columns next = parsed.free_columns([&](const Column& other) {
      return other.index == column->index + 1 && other.header.empty() && other.filled > 0;
    });
    if (next.empty()) return;
    all.push_back(column);
    all.push_back(next[0]);
  }
  parsed.fail(concat("each of ", titles(headed), " seems to stand over two columns. Give ",
                     parsed.choosing(all), " if all hold choices, best first, or ", parsed.choosing(headed),
                     " if only the first of each two does"));
}

void doubt_counts_as_choices(ParsedTable& parsed, Column& column) {
  // Seats repeat. Where jobs name one agent each, more than two in three of the values differ.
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
    parsed.fail(concat("this grid seems to have no column of names. Give ",
                       parsed.setting("name_column", "0"), " to number its rows, or ",
                       parsed.setting("name_column", "1"), " if the first column has them"));
  }
}

}  // namespace popmatch::detail
