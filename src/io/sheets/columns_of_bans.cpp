// Pairs that are ruled out: by name, by a column of forbidden jobs, or by a column that says who may take
// each job.
#include <algorithm>
#include <set>

#include "sheets/attributes.h"
#include "sheets/cell_lists.h"
#include "sheets/column_senses.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

void take_eligibility(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  const Column* eligible = take_column(parsed, Role::kEligible, note, "who may take each job");
  if (eligible == nullptr) return;
  for (Id row : jobs.rows) {
    const std::string_view cell = parsed.table.at(row, eligible->index);
    if (jobs.id_of_row[row] == kNone || is_padding(cell)) continue;
    parsed.reading.eligible.emplace_back(jobs.cite(parsed.table, row), cell);
  }
}

Columns take_columns_of_bans(const Columns& columns, std::string& note) {
  for (Column* column : columns) {
    column->taken = true;
    column->role = Role::kBanned;
  }
  if (!columns.empty()) note += concat("; ", titles(columns), " gives the bans");
  return columns;
}

void take_bans_beside_jobs(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  take_eligibility(parsed, jobs, note);
  if (parsed.sheet.owners != Who::kJobs) return;
  const Columns columns = take_columns_of_bans(parsed.with_role(Role::kBanned), note);
  parsed.for_each_cell(jobs.rows, columns, [&](Id row, Id /*at*/, std::string_view text) {
    if (jobs.id_of_row[row] == kNone) return;
    for (const RankedName& agent : names_in_cell(text, parsed.reading.agents)) {
      parsed.reading.constraints.bans.push_back(
          {parsed.table.cite(agent.name, row), jobs.cite(parsed.table, row)});
    }
  });
}

/// A header that forbids something, but says more than that, is asked about.
void doubt_forbidden_jobs(ParsedTable& parsed, const KnownNames& jobs) {
  for (const Column* column : parsed.free_columns([&](const Column& any) {
         return any.role == Role::kUnused && !any.holds_numbers() && says_no(any) &&
                share_listing_known(parsed, any, jobs) > 0.5;
       })) {
    parsed.fail(concat(column->title(), " seems to name forbidden jobs. Give ",
                       parsed.giving(*column, "banned"), " if it does, or ", parsed.ignoring(*column),
                       " to go on without it"));
  }
}

void take_bans_beside_lists(ParsedTable& parsed, const NamedLists& agents, std::string& note) {
  const auto may_forbid = [](const Column& column) {
    return column.role == Role::kBanned || says_no(column);
  };
  if (!agents.choices || parsed.owner_of_row.empty() || parsed.free_columns(may_forbid).empty()) return;
  KnownNames jobs = parsed.known_choices();
  const bool all_jobs_are_known = !jobs.empty();
  jobs.add(agents.choices->table);
  const auto forbids_jobs = [&](const Column& column) {
    return column.heading.constraint == Role::kBanned &&
           (column.role == Role::kBanned || share_listing_known(parsed, column, jobs) > 0);
  };
  const Columns columns = take_columns_of_bans(parsed.free_columns(forbids_jobs), note);
  doubt_forbidden_jobs(parsed, jobs);
  Examples unknown;
  parsed.for_each_cell(parsed.rows, columns, [&](Id row, Id /*at*/, std::string_view text) {
    const Id agent = parsed.owner_of_row[row];
    if (agent == kNone) return;
    for (const RankedName& job : names_in_cell(text, jobs)) {
      if (!jobs.has(job.name) && parse_yes_or_no(job.name) == false) continue;
      if (!jobs.has(job.name) && !all_jobs_are_known) {
        unknown.add([&] { return in_quotes(job.name); });
        continue;
      }
      parsed.reading.constraints.bans.push_back(
          {parsed.table.cite(agents.owners.table[agent], row), parsed.table.cite(job.name, row)});
    }
  });
  parsed.warn(unknown, "these are forbidden to somebody, but are no job that anybody chose");
}

/// An agent may be in several groups, with semicolons between them.
bool is_allowed(const std::string& value, const std::set<std::string>& allowed) {
  const Texts groups = split(value, ';');
  return allowed.contains(value) || std::any_of(groups.begin(), groups.end(), [&](std::string_view group) {
           return allowed.contains(name_key(group));
         });
}

/// The cells list either agents or the values of one attribute, whichever fits more of their entries.
void ban_the_ineligible(Reading& reading, const std::vector<std::string>& agents) {
  // Every pair is banned, and not only the listed ones, since leftover seats may be filled.
  constexpr std::size_t kMostBans = 2'000'000;
  Attribute names{"their names"};
  for (const std::string& agent : agents) names.add(agent, agent);
  const auto coverage = [&](const Attribute& attribute) {
    const KnownNames values = values_of(attribute);
    std::size_t hits = 0;
    for (const auto& [job, cell] : reading.eligible) {
      for (const std::string& entry : entries_among(cell, values)) hits += values.has(entry) ? 1 : 0;
    }
    return hits;
  };
  const Attribute* best = &names;
  std::size_t most = coverage(names);
  for (const Attribute& attribute : reading.attributes) {
    if (const std::size_t hits = coverage(attribute); hits > most) {
      best = &attribute;
      most = hits;
    }
  }
  const KnownNames values = values_of(*best);
  Examples unknown;
  for (const auto& [job, cell] : reading.eligible) {
    if (most == 0) {
      throw Error(concat(job.where(), ": ", in_quotes(cell),
                         " names no agent, and no value of a column beside the agents"));
    }
    const std::vector<std::string> entries = entries_among(cell, values);
    for (const std::string& entry : entries) {
      if (!values.has(entry)) unknown.add([&] { return in_quotes(entry); });
    }
    const std::set<std::string> allowed(entries.begin(), entries.end());
    for (const std::string& agent : agents) {
      const auto own = best->value_of().find(name_key(agent));
      if (own == best->value_of().end() || !is_allowed(own->second, allowed)) {
        reading.constraints.bans.push_back({Cited{agent, job.where}, job});
      }
    }
    if (reading.constraints.bans.size() > kMostBans) {
      throw Error(concat(job.where(), ": this makes more bans than the limit of ", number(kMostBans)));
    }
  }
  unknown.warn(reading.warnings, "these may take a job, but fit no agent");
  reading.notes.push_back(concat("agents may take a job by ", best->header, "; all other pairs are banned"));
}

bool names_sheet_of_bans(const HeaderWords& words) { return words.any("banned"); }

void read_bans(const Sheet& sheet, Reading& reading) {
  read_pair_table(sheet, reading, reading.constraints.bans);
}

void finish_bans(const NamedMarket& market, Reading& reading) {
  add_pairs_of_option("ban", reading.options.ban, reading.constraints.bans);
  if (reading.eligible.empty()) return;
  std::vector<std::string> agents;
  const NameTable& names = market.agents.owners.table;
  for (Id agent : below(names.size())) agents.emplace_back(names[agent]);
  if (reading.constraints.roster) {
    for (const Cited& agent : *reading.constraints.roster) agents.push_back(agent.name);
  }
  ban_the_ineligible(reading, agents);
}

}  // namespace

const ConstraintColumns kColumnsOfBans{
    .beside_jobs = take_bans_beside_jobs,
    .beside_lists = take_bans_beside_lists,
    .table = {.role = SheetRole::kBans,
              .source = &ReadOptions::bans,
              .is_its_name = names_sheet_of_bans,
              .read = read_bans},
    .finish = finish_bans,
};

}  // namespace popmatch::detail
