#include "sheets/constraint_columns.h"

#include "market/limits.h"
#include "sheets/attributes.h"
#include "sheets/values.h"

namespace popmatch::detail {

void take_constraints_beside_jobs(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  for (const ConstraintColumns* kind : kConstraintColumns) {
    if (kind->beside_jobs != nullptr) kind->beside_jobs(parsed, jobs, note);
  }
  note_details_of_jobs(parsed, jobs);
}

void take_constraints_beside_agents(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
  for (const ConstraintColumns* kind : kConstraintColumns) {
    if (kind->beside_agents != nullptr) kind->beside_agents(parsed, agents, note);
  }
  note_attributes(parsed, agents);
}

void take_constraints_beside_lists(ParsedTable& parsed, const NamedLists& agents, std::string& note) {
  for (const ConstraintColumns* kind : kConstraintColumns) {
    if (kind->beside_lists != nullptr) kind->beside_lists(parsed, agents, note);
  }
}

Column* take_column(ParsedTable& parsed, Role role, std::string& note, std::string_view gives) {
  const Columns columns =
      parsed.free_columns([&](const Column& column) { return column.heading.constraint == role; });
  if (columns.empty()) return nullptr;
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each give ", gives, ". Leave out all but one with ",
                       Setting{"ignore_columns"}));
  }
  columns[0]->taken = true;
  columns[0]->role = role;
  note += concat("; ", columns[0]->title(), " gives ", gives);
  return columns[0];
}

std::optional<Id> count_in(const ParsedTable& parsed, Id row, const Column* column) {
  const std::string_view text = column == nullptr ? "" : parsed.table.at(row, column->index);
  if (const auto count = parse_count(text)) return count;
  if (is_padding(text)) return std::nullopt;
  throw Error(concat(parsed.table.where(row), ": ", in_quotes(text), " under ", column->title(),
                     " must be a whole number from 0 to ", number(kMaxSeats)));
}

}  // namespace popmatch::detail
