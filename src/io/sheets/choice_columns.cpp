// Columns with numbered headers, such as "Choice 1" and "Choice 2".
#include <map>
#include <tuple>

#include "sheets/candidate_columns.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/period_lists.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// What the headers of one set of choices have in common.
std::string stem_of(const Column& column) { return concat(column.question, column.heading.stem); }

bool two_stems_share_a_position(const Columns& choices) {
  std::map<Id, std::string> stem_at;
  return any_column(choices, [&](const Column& column) {
    return stem_at.emplace(column.heading.position, stem_of(column)).first->second != stem_of(column);
  });
}

/// A misspelt number, as in "eight choice", leaves a gap that the column between its neighbours fills.
void fill_gaps_in_numbering(ParsedTable& parsed, Columns& choices) {
  for (std::size_t at = 1; at < choices.size(); ++at) {
    const Column& before = *choices[at - 1];
    const Column& after = *choices[at];
    if (after.heading.position != before.heading.position + 2 || after.index != before.index + 2) continue;
    const Columns between = candidate_columns(parsed, [&](const Column& column) {
      return column.index == before.index + 1 && column.heading.mentions_preferences;
    });
    if (between.empty()) continue;
    between[0]->heading = before.heading;
    ++between[0]->heading.position;
    choices.insert(choices.begin() + static_cast<std::ptrdiff_t>(at), between[0]);
  }
}

/// What speaks for a set of columns being the choices, strongest first.
auto signs_of_choices(const ParsedTable& parsed, const Columns& set) {
  const Column& first = *set[0];
  return std::tuple(set.size() > 1, parsed.is_mostly_known(first, parsed.known_choices()),
                    first.is(Meaning::kChoice), first.heading.about == parsed.chosen_side());
}

/// Under headers that say nothing, a second set shows itself by names that recur within it.
bool may_be_choices_too(const ParsedTable& parsed, const Columns& set, const Columns& best) {
  const Column& first = *set[0];
  if (first.is(Meaning::kChoice)) return true;
  if (set.size() < 2 || first.holds_numbers() || first.holds_scale() || best[0]->holds_scale()) return false;
  return share_recurring(parsed, first, set) > 0;
}

/// Of the sets of headers that differ only in their number, the one that holds the choices.
Columns best_numbered_set(ParsedTable& parsed) {
  const std::map<std::string, Columns> by_stem = numbered_sets(candidate_columns(parsed));
  if (by_stem.empty()) return {};
  // Of "Choice 1" and "Choice 1 supervisor", the shorter header names the choice.
  const auto merit = [&](const auto& entry) {
    return std::pair(signs_of_choices(parsed, entry.second), -std::ssize(entry.first));
  };
  const auto& [best_stem, best] = *std::max_element(
      by_stem.begin(), by_stem.end(), [&](const auto& a, const auto& b) { return merit(a) < merit(b); });
  for (const auto& [stem, set] : by_stem) {
    const bool extends_the_best = stem.find(best_stem) != std::string::npos;
    if (extends_the_best || signs_of_choices(parsed, set) < signs_of_choices(parsed, best)) continue;
    if (!may_be_choices_too(parsed, set, best)) continue;
    Message as_periods;
    if (may_have_period_blocks(parsed)) {
      as_periods = concat(". If each is for one period, give ", parsed.setting("layout", "periods"));
    }
    parsed.fail(concat("there are two sets of choices, ", titles(best), " and ", titles(set),
                       ". Name the columns of one with ", parsed.choosing(best), ", or ",
                       parsed.choosing(set), as_periods));
  }
  return best.size() > 1 ? best : Columns();
}

}  // namespace

std::map<std::string, Columns> numbered_sets(const Columns& columns) {
  std::map<std::string, Columns> by_stem;
  for (Column* column : columns) {
    if (column->heading.position != kNone) by_stem[stem_of(*column)].push_back(column);
  }
  // A form often words its first question a little differently from the next ones.
  for (auto& [stem, first] : by_stem) {
    if (first.size() != 1 || first[0]->heading.position != 1 || !first[0]->is(Meaning::kChoice)) continue;
    for (auto& [other_stem, rest] : by_stem) {
      if (rest.empty() || rest[0]->heading.position != 2 || rest[0]->index != first[0]->index + 1) continue;
      rest.insert(rest.begin(), first[0]);
      first.clear();
      break;
    }
  }
  std::erase_if(by_stem, [](const auto& entry) { return entry.second.empty(); });
  return by_stem;
}

Columns choice_columns(ParsedTable& parsed) {
  Columns choices =
      candidate_columns(parsed, [](const Column& column) { return column.is(Meaning::kChoice); });
  if (choices.empty() || two_stems_share_a_position(choices)) choices = best_numbered_set(parsed);
  std::stable_sort(choices.begin(), choices.end(), [](const Column* a, const Column* b) {
    return a->heading.position < b->heading.position;
  });
  fill_gaps_in_numbering(parsed, choices);
  return choices;
}

bool numbered_columns_are_jobs(ParsedTable& parsed, const Naming& naming, const Columns& columns) {
  const auto is_numeric = [](const Column& column) { return column.filled == 0 || column.holds_numbers(); };
  const auto says_choice = [](const Column& column) {
    return column.is(Meaning::kChoice) && !column.heading.may_name_a_job;
  };
  if (!every_column(columns, is_numeric) || every_column(columns, says_choice)) return false;

  const KnownNames& known = parsed.known_choices();
  bool cells_are_known = true;
  bool cells_are_ids = true;
  parsed.for_each_cell(parsed.rows, columns, [&](Id /*row*/, Id /*at*/, std::string_view text) {
    if (!cells_are_ids || is_padding(text)) return;
    cells_are_ids = all_digits(tidy_name(text));
    cells_are_known = cells_are_known && known.has(text);
  });
  // A corner such as "Student \ Project" labels both sides of a matrix.
  const std::string& corner = naming.columns[0]->header;
  if (!cells_are_ids || corner.find('\\') != std::string::npos || !columns[0]->question.empty()) return true;

  const KnownNames& owners = parsed.reading.known(parsed.sheet.owners);
  const auto names_a_choice = [&](const Column& column) { return known.has(column.label); };
  const auto names_an_owner = [&](const Column& column) {
    return owners.has(column.label) && !all_digits(column.label);
  };
  const bool headers_are_known =
      every_column(columns, names_a_choice) || every_column(columns, names_an_owner);
  if (headers_are_known != cells_are_known) return headers_are_known;

  const bool user_named_numbers =
      parsed.sheet.told.numbers != Numbers::kAuto || parsed.reading.options.numbers != Numbers::kAuto;
  if (user_named_numbers || corner.empty() || !columns[0]->heading.stem.empty()) return true;
  parsed.fail(concat("the headers and the cells are all numbers. Give ", parsed.setting("layout", "choices"),
                     " if the cells name the ", noun_of(parsed.chosen_side()), "s, or else ",
                     Setting{"numbers", {"ranks"}}, " or ", Setting{"numbers", {"scores"}}, " for a matrix",
                     advice_on_lists_down_columns(parsed, columns)));
}

}  // namespace popmatch::detail
