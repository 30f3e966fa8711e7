// The doubts about rows that repeat a name, of which only the last would count.

#include "sheets/columns_of_periods.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/option_names.h"

namespace popmatch::detail {
namespace {

bool has_filled_column(ParsedTable& parsed, Meaning meaning) {
  return any_column(parsed.free_columns(meaning), [](const Column& column) { return column.filled > 0; });
}

/// Corrections stay below two rows in five on a form, and below one in four in a list that is kept by hand.
/// A tiny table may have three or two of them, whatever their share.
bool are_too_many_for_corrections(const ParsedTable& parsed, bool is_a_form) {
  const std::size_t repeated = parsed.merged.size();
  if (is_a_form) return repeated > 3 && 5 * repeated >= 2 * parsed.rows.size();
  return repeated > 2 && 4 * repeated >= parsed.rows.size();
}

/// The unused columns in which one person would write the same each time.
Columns columns_that_tell_people_apart(ParsedTable& parsed) {
  const auto is_a_class = [](const Column& column) {
    return column.is(Meaning::kMetadata) && column.role == Role::kUnused &&
           (column.heading.is_a_class || understand_heading(column.label).is_a_class);
  };
  Columns columns = unexplained_columns(parsed);
  for (Column* column : parsed.with_role(Role::kKept)) columns.push_back(column);
  for (Column* column : parsed.free_columns(is_a_class)) columns.push_back(column);
  return only_those(columns, [&](const Column& column) {
    if (column.is(Meaning::kTimestamp) || column.is(Meaning::kId) || !column.question.empty()) return false;
    const CellKind kind = kind_of(parsed, column);
    return kind != CellKind::kTime && kind != CellKind::kProse;
  });
}

/// Somebody who answers again may fill a gap, reword a comment, or change a yes to a no.
bool differ_in_substance(std::string_view before, std::string_view after) {
  if (is_padding(before) || is_padding(after) || name_key(before) == name_key(after)) return false;
  if (kind_of_cell(before) == CellKind::kProse || kind_of_cell(after) == CellKind::kProse) return false;
  return !parse_scale(before) || !parse_scale(after);
}

/// Most people take part in most rounds. With namesakes in different classes, a class has few of the names.
bool may_part_rounds(ParsedTable& parsed, Column* column) {
  const std::size_t people = parsed.rows.size() - parsed.merged.size();
  const std::size_t rounds = values_of(parsed, {column}).size();
  const bool is_shared = rounds <= people + 1 || 2 * rounds <= parsed.rows.size();
  return is_shared && 2 * parsed.rows.size() > people * rounds &&
         differs_within(parsed, *column, parsed.with_role(Role::kName));
}

/// The answers for a column that parts the rows, the likelier first.
Message ways_to_read_rounds(ParsedTable& parsed, const Column& column, std::string_view first_value) {
  Message one_round =
      concat(Setting{"where", {column.option_value(), std::string(first_value)}, parsed.sheet.part},
             " for one round of several, ");
  if (parsed.sheet.owners != Who::kAgents || !parsed.periods.columns.empty()) return one_round;
  const Message periods = concat(parsed.giving(column, "period"), " for a job in each period, ");
  return is_among(column, likely_period_columns(parsed)) ? concat(periods, one_round)
                                                         : concat(one_round, periods);
}

}  // namespace

void doubt_merged_rows(ParsedTable& parsed) {
  const Source& told = parsed.sheet.told;
  if (parsed.merged.empty() || told.repeats == Repeats::kLast || told.layout == Layout::kList) return;
  const Message last_counts =
      concat(parsed.setting("repeats", "last"), " if only each one's last row counts");
  if (told.repeats != Repeats::kAuto) {
    const auto [earlier, later] = parsed.merged[0];
    throw Error(concat(parsed.table.where(later), ": this row has the name of ",
                       parsed.table.line_name(earlier), ", and ",
                       parsed.setting("repeats", name_of(told.repeats)),
                       " is only for a list of jobs. Change one of the names, or give ", last_counts));
  }
  const bool is_a_form = has_filled_column(parsed, Meaning::kTimestamp);
  const bool too_many = are_too_many_for_corrections(parsed, is_a_form);
  const Columns names = parsed.with_role(Role::kName);
  const bool has_addresses =
      has_filled_column(parsed, Meaning::kEmail) || names.empty() || names[0]->is(Meaning::kEmail);
  // A form that records addresses knows who answered twice.
  if (is_a_form && has_addresses && !too_many) return;
  for (Column* column : columns_that_tell_people_apart(parsed)) {
    for (const auto& [earlier, later] : parsed.merged) {
      const std::string_view before = parsed.table.at(earlier, column->index);
      if (!differ_in_substance(before, parsed.table.at(later, column->index))) continue;
      Message for_rounds;
      if (may_part_rounds(parsed, column)) for_rounds = ways_to_read_rounds(parsed, *column, before);
      throw Error(concat(parsed.table.where(later), ": this row has the name of ",
                         parsed.table.line_name(earlier), ", but differs under ", column->title(), ". Give ",
                         for_rounds, parsed.giving(*column, "name"), " if they are different people, or ",
                         last_counts));
    }
  }
  if (too_many) {
    parsed.fail(concat(number(parsed.merged.size()), " of its ", number(parsed.rows.size()),
                       " rows repeat a name, and would be dropped. Give ", parsed.setting("layout", "long"),
                       " if each row is one choice, ", parsed.setting("name_column"),
                       " if another column has the names, or ", last_counts));
  }
}

}  // namespace popmatch::detail
