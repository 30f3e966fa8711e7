// Tables with a row for each pair: an owner, one choice, and a rank or a score.
#include <set>

#include "sheets/candidate_columns.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

/// Under any headers: the one column that runs 1, 2, 3 for each owner, and the one that holds its choices.
std::optional<LayoutGuess> by_running_ranks(ParsedTable& parsed, const Naming& naming,
                                            const Columns& columns) {
  // Each column costs a pass over all rows, and a wider table is a grid.
  constexpr std::size_t kMostColumns = 20;
  if (columns.size() < 2 || columns.size() > kMostColumns || !most_names_repeat(parsed, naming)) {
    return std::nullopt;
  }
  const Columns ranks = only_those(
      columns, [&](const Column& column) { return runs_from_one(parsed, column, naming.columns); });
  if (ranks.size() != 1) return std::nullopt;
  Columns names = only_those(columns, [&](const Column& column) {
    return &column != ranks[0] && differs_within(parsed, column, naming.columns);
  });
  if (names.size() > 1) {
    names = only_those(
        names, [&](const Column& column) { return parsed.is_mostly_known(column, parsed.known_choices()); });
  }
  if (names.size() != 1) return std::nullopt;
  return LayoutGuess{.layout = Layout::kLong, .columns = {names[0], ranks[0]}};
}

/// Just two columns beside the owners, of which the second holds numbers.
std::optional<LayoutGuess> by_name_and_number(ParsedTable& parsed, const Naming& naming,
                                              const Columns& columns) {
  if (columns.size() != 2 || !columns[1]->holds_numbers()) return std::nullopt;
  const Column& first = *columns[0];
  const bool may_name_choices = first.heading.names_somebody() || !first.holds_numbers() ||
                                !parsed.has_header() || parsed.is_mostly_known(first, parsed.known_choices());
  if (!may_name_choices || !most_names_repeat(parsed, naming)) return std::nullopt;
  return LayoutGuess{.layout = Layout::kLong, .columns = columns};
}

}  // namespace

bool most_names_repeat(ParsedTable& parsed, const Naming& naming) {
  if (!parsed.free_columns(Meaning::kTimestamp).empty() || parsed.rows.size() <= 2) return false;
  std::set<std::string> names;
  for (Id row : parsed.rows) names.insert(naming.name_in(parsed.table, row));
  // In a list that is kept by hand, corrections stay below one row in four.
  return names.size() * 4 <= parsed.rows.size() * 3;
}

std::optional<LayoutGuess> long_row_columns(ParsedTable& parsed, const Naming& naming) {
  Columns values = candidate_columns(parsed, [](const Column& column) {
    return column.is(Meaning::kValue) &&
           (column.holds_numbers() || column.holds_scale() || column.filled == 0);
  });
  const Columns others = candidate_columns(
      parsed, [&](const Column& column) { return column.question.empty() && !is_among(column, values); });
  if (values.empty()) {
    if (auto guess = by_running_ranks(parsed, naming, others)) return guess;
    return by_name_and_number(parsed, naming, others);
  }
  const Columns named =
      only_those(others, [](const Column& column) { return column.heading.names_somebody(); });
  if (others.empty() || (named.empty() && !most_names_repeat(parsed, naming))) return std::nullopt;
  // One table may hold the numbers of both sides.
  if (values.size() > 1) {
    values = only_those(values,
                        [&](const Column& column) { return column.heading.about != parsed.chosen_side(); });
  }
  if (values.size() != 1) {
    parsed.fail(concat("several columns may hold the ranks. Give ", parsed.setting("columns"),
                       " twice: for the names chosen, and for the ranks"));
  }
  const KnownNames& known = parsed.known_choices();
  Column* chosen = named.empty() ? others[0] : named[0];
  // A class is the same in all of an owner's rows, and choices are not.
  if (others.size() > 1 && !differs_within(parsed, *chosen, naming.columns)) {
    const Columns varying = only_those(
        others, [&](const Column& column) { return differs_within(parsed, column, naming.columns); });
    if (varying.size() == 1) chosen = varying[0];
  }
  for (Column* column : others) {
    if (column->holds_numbers()) continue;
    if (parsed.share_known(*column, known) > parsed.share_known(*chosen, known)) chosen = column;
  }
  return LayoutGuess{.layout = Layout::kLong, .columns = {chosen, values[0]}};
}

}  // namespace popmatch::detail
