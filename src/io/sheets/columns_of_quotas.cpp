// Columns that bound a part of a job's agents, or keep agents apart. reading/quotas.h makes quotas of them.

#include "sheets/cell_lists.h"
#include "sheets/column_senses.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"

namespace popmatch::detail {
namespace {

/// Whose bounds they are is settled later, since the roster may be the table that sorts the agents.
void take_quota_columns(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  if (parsed.sheet.owners != Who::kJobs) return;
  const Columns columns = parsed.free_columns([&](const Column& column) {
    const bool is_unread_bound = column.is(Meaning::kConstraint) &&
                                 column.heading.constraint == Role::kUnused &&
                                 column.heading.suspected_constraint == Role::kUnused;
    return column.role == Role::kQuota ||
           (column.role == Role::kUnused && is_unread_bound && holds_counts(parsed, column));
  });
  for (Column* column : columns) {
    const HeaderWords words(column->header);
    const bool is_a_bound = words.any("seats") || words.any("minimum");
    if (column->role == Role::kUnused && (!is_a_bound || words.any("other_limits"))) {
      // No seats that are reserved or taken are no constraint.
      if (column->filled == 0) continue;
      parsed.refuse_constraint(*column);
    }
    column->taken = true;
    column->role = Role::kQuota;
    QuotaColumn& quota = parsed.reading.quota_columns.emplace_back(
        QuotaColumn{.header = parsed.table.cite(column->name(), parsed.has_header() ? parsed.head.header : 0),
                    .way_past = parsed.ignoring(*column)});
    for (Id row : jobs.rows) {
      const std::string_view text = parsed.table.at(row, column->index);
      if (jobs.id_of_row[row] == kNone || (is_padding(text) && text != "0")) continue;
      quota.cells.emplace_back(jobs.cite(parsed.table, row), text);
    }
  }
  const Columns taken = parsed.with_role(Role::kQuota);
  if (!taken.empty()) note += concat("; ", titles(taken), " limits some of the agents");
}

/// "Keep apart from" and "Not with" can mean nothing else. "Partner (not required)" only seems to.
bool plainly_keeps_apart(const Column& column) {
  return HeaderWords(column.header)
      .only("apart", "forbidding", "negation", "wanting", "agents", "names", "ids", "company",
            "apart_filler");
}

void recognise_keeping_apart(ParsedTable& parsed, const Columns& refusals, const KnownNames& agents) {
  for (Column* column : refusals) {
    const HeaderWords words(column->header);
    const bool says_apart = column->is(Meaning::kConstraint) && words.any("apart");
    // Agents and jobs often share their numbers.
    const bool may_name_agents = !column->holds_numbers() || words.any("company");
    const bool names_agents = may_name_agents && share_listing_known(parsed, *column, agents) > 0.5;
    if (!names_agents && !says_apart) continue;
    if (!plainly_keeps_apart(*column)) {
      parsed.fail(concat(column->title(), " seems to keep agents apart. Give ",
                         parsed.giving(*column, "apart"), " if it does, ", parsed.giving(*column, "partners"),
                         " if they go to one job together, or ", parsed.ignoring(*column),
                         " to go on without it"));
    }
    column->role = Role::kApart;
  }
}

void take_keeping_apart(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
  const Columns refusals = parsed.free_columns([](const Column& column) {
    return column.role == Role::kUnused && column.filled > 0 && column.asked_as.empty() && says_no(column);
  });
  if (refusals.empty() && parsed.with_role(Role::kApart).empty()) return;
  KnownNames known;
  known.add(agents.names.table);
  recognise_keeping_apart(parsed, refusals, known);
  const Columns columns = parsed.with_role(Role::kApart);
  parsed.for_each_cell(agents.rows, columns, [&](Id row, Id at, std::string_view text) {
    const auto where = [location = parsed.table.where(row), way_out = parsed.ignoring(*columns[at])] {
      return concat(location, " (unless you give ", way_out, ")");
    };
    for (const RankedName& other : names_in_cell(text, known)) {
      if (!known.has(other.name) && parse_yes_or_no(other.name) == false) continue;
      parsed.reading.apart.push_back({agents.cite(parsed.table, row), Cited{tidy_name(other.name), where}});
    }
  });
  for (Column* column : columns) column->taken = true;
  if (!columns.empty()) note += concat("; ", titles(columns), " names those to keep apart");
}

void apply_apart_option(const NamedMarket& /*market*/, Reading& reading) {
  add_pairs_of_option("apart", reading.options.apart, reading.apart);
}

}  // namespace

const ConstraintColumns kColumnsOfQuotas{
    .beside_jobs = take_quota_columns,
    .beside_agents = take_keeping_apart,
    .finish = apply_apart_option,
};

}  // namespace popmatch::detail
