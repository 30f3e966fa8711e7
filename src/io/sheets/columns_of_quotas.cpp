// Columns that bound a part of a job's agents, or keep agents apart. popmatch cannot honour them, and they
// look much like minimums and team-mates, so they are refused before anything can be guessed.

#include "sheets/column_senses.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"

namespace popmatch::detail {
namespace {

void refuse_quotas(ParsedTable& parsed, const NamedRows& /*jobs*/, std::string& /*note*/) {
  if (parsed.sheet.owners != Who::kJobs) return;
  const Columns quotas = parsed.free_columns([](const Column& column) {
    const bool is_unread_bound = column.is(Meaning::kConstraint) &&
                                 column.heading.constraint == Role::kUnused &&
                                 column.heading.suspected_constraint == Role::kUnused;
    return column.role == Role::kUnused && column.holds_numbers() && is_unread_bound;
  });
  if (!quotas.empty()) parsed.refuse_constraint(*quotas[0]);
}

void refuse_keeping_apart(ParsedTable& parsed, const NamedRows& agents, std::string& /*note*/) {
  const Columns refusals = parsed.free_columns([](const Column& column) {
    return column.role == Role::kUnused && column.filled > 0 && says_no(column);
  });
  if (refusals.empty()) return;
  KnownNames known;
  known.add(agents.names.table);
  for (const Column* column : refusals) {
    // Agents and jobs often share their numbers.
    const bool names_agents = !column->holds_numbers() && share_listing_known(parsed, *column, known) > 0.5;
    const bool says_apart = column->is(Meaning::kConstraint) && HeaderWords(column->header).any("apart");
    if (names_agents || says_apart) parsed.refuse_constraint(*column);
  }
}

}  // namespace

const ConstraintColumns kColumnsOfQuotas{
    .beside_jobs = refuse_quotas,
    .beside_agents = refuse_keeping_apart,
};

}  // namespace popmatch::detail
