#include "sheets/candidate_columns.h"

#include <map>

#include "sheets/evidence.h"
#include "sheets/values.h"

namespace popmatch::detail {

Columns candidate_columns(ParsedTable& parsed) {
  return parsed.free_columns([&](const Column& column) {
    const Heading& heading = column.heading;
    const bool names_choices = heading.names_somebody() && heading.about == parsed.chosen_side();
    const bool may_hold_choices = column.is(Meaning::kOther) || column.is(Meaning::kChoice) ||
                                  column.is(Meaning::kValue) || names_choices;
    // Agents may choose among supervisors, who are then the jobs.
    const bool chooses_staff = heading.constraint == Role::kSupervisor && parsed.sheet.owners == Who::kAgents;
    return may_hold_choices && !heading.is_commentary &&
           (heading.constraint == Role::kUnused || chooses_staff);
  });
}

Columns list_columns(ParsedTable& parsed) {
  const Columns candidates = candidate_columns(parsed);
  Columns asking = only_those(candidates, [&](const Column& column) {
    const bool asks = column.heading.mentions_preferences || column.heading.names_somebody();
    const bool may_hold_names = !column.holds_numbers() || candidates.size() == 1;
    return column.filled > 0 && asks && may_hold_names && !parsed.known_choices().has(column.label);
  });
  if (!asking.empty()) return asking;
  return only_those(candidates, [&](const Column& column) {
    return !column.holds_numbers() && holds_lists(parsed, column);
  });
}

Columns matrix_columns(ParsedTable& parsed) {
  const KnownNames& owners = parsed.reading.known(parsed.sheet.owners);
  const bool has_numbers = any_column(candidate_columns(parsed), [](const Column& column) {
    return column.holds_numbers() && !column.holds_scale();
  });
  // A column is text if fewer than a quarter of its cells rate. Beside numbers, words do not count as
  // ratings.
  const auto is_text = [&](const Column& column) {
    if (column.filled == 0) return column.heading.is_commentary || column.heading.mentions_name;
    const Id ratings = has_numbers ? column.numeric : column.numeric + column.worded;
    return ratings * 4 < column.filled;
  };
  return parsed.free_columns([&](const Column& column) {
    if (parsed.known_choices().has(column.label) || owners.has(column.label)) return true;
    if (column.heading.constraint != Role::kUnused) return false;
    const bool may_be_name =
        column.is(Meaning::kOther) || column.is(Meaning::kChoice) || column.is(Meaning::kName);
    return may_be_name && !is_text(column);
  });
}

Columns columns_of_names(ParsedTable& parsed) {
  const KnownNames& known = parsed.known_choices();
  const Columns columns = candidate_columns(parsed, [](const Column& column) {
    const bool holds_values = column.is(Meaning::kValue) && column.holds_numbers();
    return column.filled > 0 && column.question.empty() && !holds_values;
  });
  const bool is_only_choice = columns.size() == 1 && parsed.sheet.owners == Who::kAgents;
  std::vector<bool> has_names(columns.size(), is_only_choice);
  std::map<std::string, Id> first_seen_in;
  parsed.for_each_cell(parsed.rows, columns, [&](Id /*row*/, Id at, std::string_view text) {
    if (is_padding(text)) return;
    const Id first = first_seen_in.emplace(name_key(text), at).first->second;
    const bool is_name = known.empty() ? first != at : known.has(text);
    if (!is_name) return;
    has_names[at] = true;
    has_names[first] = true;
  });
  Columns found;
  for (Id at : below(columns.size())) {
    if (has_names[at]) found.push_back(columns[at]);
  }
  const auto asks = [](const Column& column) {
    return column.heading.mentions_preferences || column.heading.names_somebody() || column.header.empty();
  };
  if (!known.empty() || any_column(found, asks)) return found;
  // Words that recur may as well rate the jobs in the header. Choices are more than their columns, and hardly
  // ever stand twice in a row.
  const bool are_choices = parsed.rows.size() >= kRowsToShowRecurrence && found.size() > 1 &&
                           values_of(parsed, found).size() > found.size() &&
                           share_with_repeats(parsed, found) <= kShareOfSlips;
  return are_choices ? found : Columns();
}

}  // namespace popmatch::detail
