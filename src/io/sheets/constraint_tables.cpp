#include "sheets/constraint_tables.h"

#include <algorithm>
#include <map>

#include "sheets/cell_lists.h"
#include "sheets/constraint_columns.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// The share of a column's cells that name somebody known.
double fit_of_lists(const ParsedTable& parsed, const Column& column, const KnownNames& known) {
  double hits = 0;
  double filled = 0;
  for (Id row : std::span(parsed.rows).first(std::min<std::size_t>(parsed.rows.size(), 200))) {
    const auto names = names_in_cell(parsed.table.at(row, column.index), known);
    filled += names.empty() ? 0 : 1;
    hits +=
        std::any_of(names.begin(), names.end(), [&](const RankedName& each) { return known.has(each.name); })
            ? 1
            : 0;
  }
  return filled == 0 ? 0 : hits / filled;
}

/// Such tables are short, and may be headed in any language. So a first row is the header just if it names
/// nobody.
Source with_header_settled(const Sheet& sheet, const Reading& reading) {
  Source told{.name_column = sheet.told.name_column, .columns = sheet.told.columns};
  told.header = sheet.told.header;
  told.roles = sheet.told.roles;
  told.where = sheet.told.where;
  if (told.header || sheet.table.row_count() == 0) return told;
  const auto cells = sheet.table.row(0);
  const bool names_somebody = std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
    const auto names = names_in_cell(cell.text(), reading.agents);
    return reading.jobs.has(cell.text()) || (!names.empty() && reading.agents.has(names[0].name));
  });
  const bool says_header = std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return understand_heading(cell.text()).names_somebody();
  });
  const auto is_misspelt = [&](const Cell& cell) {
    return reading.agents.nearly_has(cell.text()) || reading.jobs.nearly_has(cell.text());
  };
  // Two are evidence enough, and each costs a pass over the names.
  if (!names_somebody && !says_header && sheet.table.row_count() > 1 && cells.size() > 1 &&
      is_misspelt(cells.front()) && is_misspelt(cells.back())) {
    throw Error(concat(sheet.table.where(0),
                       ": this row may be a header, or misspelt names. Correct them, or give ",
                       sheet.setting("header", std::to_string(sheet.table.line(0))), " if it is the header"));
  }
  told.header = names_somebody || (sheet.table.row_count() == 1 && !says_header) ? 0 : sheet.table.line(0);
  return told;
}

Column& supervisors_names(ParsedTable& parsed) {
  if (!parsed.sheet.told.name_column.empty()) return parsed.column_called(parsed.sheet.told.name_column);
  KnownNames labels;
  for (const auto& [job, supervisor] : parsed.reading.constraints.supervised) labels.add(supervisor.name);
  const Columns all = parsed.free_columns([](const Column& /*any*/) { return true; });
  if (all.empty()) parsed.fail("no column names the supervisors");
  const auto merit = [&](const Column* column) {
    return std::tuple(!column->is(Meaning::kCapacity) && parsed.share_known(*column, labels) > 0.5,
                      column->heading.constraint == Role::kSupervisor,
                      column->is(Meaning::kName) && column->heading.about == Who::kNobody);
  };
  return **std::max_element(all.begin(), all.end(),
                            [&](const Column* a, const Column* b) { return merit(a) < merit(b); });
}

/// In this table every limit is a supervisor's, whether or not its header says so.
void understand_as_supervisors(ParsedTable& parsed) {
  for (Column* column :
       parsed.free_columns([](const Column& any) { return any.filled == 0 || any.holds_numbers(); })) {
    Role& constraint = column->heading.constraint;
    if (constraint == Role::kMinimum) constraint = Role::kSupervisorMinimum;
    if ((constraint != Role::kUnused && constraint != Role::kPlaces) ||
        (!column->is(Meaning::kCapacity) && !column->heading.may_count_seats)) {
      continue;
    }
    constraint = column->heading.about == Who::kJobs ? Role::kOpenJobs : Role::kSupervisorCapacity;
  }
  if (parsed.has_header() && parsed.sheet.told.columns.empty()) return;
  const Columns numbers = parsed.has_header()
                              ? parsed.take_told_columns()
                              : parsed.free_columns([](const Column& any) { return any.numeric > 0; });
  if (numbers.empty()) return;
  numbers[0]->taken = false;
  numbers[0]->heading.constraint = Role::kSupervisorCapacity;
}

/// Numbers under "Max groups" or "Projects" may count either agents or jobs. `capacity` may be null.
void doubt_counts_of_jobs(ParsedTable& parsed, const Column* capacity) {
  const Columns unused = parsed.free_columns([](const Column& any) {
    return any.holds_numbers() && any.role == Role::kUnused && any.heading.about == Who::kJobs;
  });
  const bool may_count_groups =
      capacity != nullptr && capacity->heading.mentions_groups && parsed.sheet.told.columns.empty();
  if (!may_count_groups && unused.empty()) return;
  const Column& column = may_count_groups ? *capacity : *unused[0];
  parsed.fail(concat(column.title(), " may limit how many of their jobs run. Give ",
                     parsed.giving(column, "open-jobs"), " if so, ",
                     parsed.giving(column, "supervisor-capacity"), " if it counts agents, or ",
                     parsed.ignoring(column), " to go on without it"));
}

Columns take_columns_of(ParsedTable& parsed, Who who) {
  Columns columns = parsed.free_columns([&](const Column& column) {
    const bool says_so = column.heading.about == who && !column.is(Meaning::kValue);
    return column.heading.about != opposite(who) &&
           (says_so || !column.holds_numbers() || !parsed.has_header()) &&
           fit_of_lists(parsed, column, parsed.reading.known(who)) > (says_so ? 0 : 0.5);
  });
  for (Column* column : columns) column->taken = true;
  return columns;
}

}  // namespace

void read_supervisors(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  Column& names = supervisors_names(parsed);
  names.taken = true;
  names.role = Role::kName;
  understand_as_supervisors(parsed);
  std::string note = concat(names.title(), " names the supervisors");
  const Column* capacity = take_fact(parsed, Role::kSupervisorCapacity, note, "their capacities");
  const Column* minimum = take_fact(parsed, Role::kSupervisorMinimum, note, "their minimums");
  const Column* open_jobs = take_fact(parsed, Role::kOpenJobs, note, "their limits on open jobs");
  const Columns jobs = take_columns_of(parsed, Who::kJobs);
  const Columns ranking = take_columns_of(parsed, Who::kAgents);
  if (!jobs.empty()) note += concat("; their jobs are in ", titles(jobs));
  if (!ranking.empty()) note += concat("; their rankings are in ", titles(ranking));
  NamedConstraints& constraints = reading.constraints;
  if (jobs.empty() && constraints.supervised.empty()) {
    parsed.fail(
        "nothing says whose each job is. Add a column \"Supervisor\" beside the seats, or a column here that "
        "lists each one's jobs");
  }
  if (open_jobs == nullptr) doubt_counts_of_jobs(parsed, capacity);
  if (const Columns numbers = parsed.free_columns(
          [](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); });
      capacity == nullptr && !numbers.empty()) {
    parsed.fail(concat(titles(numbers), " may hold their capacities. Give ",
                       parsed.setting("columns", numbers[0]->option_value()), " if so, or else ",
                       parsed.ignoring(*numbers[0])));
  }
  for (Id row : parsed.rows) {
    NamedSupervisor supervisor{
        parsed.table.cite(parsed.table.at(row, names.index), row),
        {count_in(parsed, row, capacity).value_or(kNone), count_in(parsed, row, minimum).value_or(0),
         count_in(parsed, row, open_jobs).value_or(kNone), !ranking.empty()}};
    for (const Column* column : jobs) {
      for (const RankedName& job : names_in_cell(parsed.table.at(row, column->index), reading.jobs)) {
        constraints.supervised.push_back({parsed.table.cite(job.name, row), supervisor.name});
      }
    }
    for (const Column* column : ranking) {
      for (const RankedName& agent : names_in_cell(parsed.table.at(row, column->index), reading.agents)) {
        supervisor.ranking.emplace_back(parsed.table.cite(agent.name, row), agent.tied);
      }
    }
    constraints.supervisors.push_back(std::move(supervisor));
  }
  parsed.finish(note);
}

std::vector<CitedPair> read_pair_table(const Sheet& sheet, Reading& reading) {
  if (sheet.table.row_count() == 0) return {};
  const Source told = with_header_settled(sheet, reading);
  ParsedTable parsed({sheet.table, told, Who::kAgents, sheet.part}, reading);
  if (parsed.rows.empty()) return {};
  Columns jobs = parsed.take_told_columns();
  const Naming naming = take_naming(parsed, Who::kAgents);
  if (jobs.empty() && parsed.has_header()) jobs = take_columns_of(parsed, Who::kJobs);
  if (jobs.empty()) {
    jobs = parsed.free_columns(
        [](const Column& column) { return !column.is(Meaning::kValue) && !column.heading.is_commentary; });
  }
  if (jobs.empty()) parsed.fail("it needs a column of agents and a column of jobs");
  std::vector<CitedPair> pairs;
  for (Id row : parsed.rows) {
    for (Column* column : jobs) {
      column->taken = true;
      for (const RankedName& job : names_in_cell(parsed.table.at(row, column->index), reading.jobs)) {
        pairs.push_back(
            {parsed.table.cite(naming.name_in(parsed.table, row), row), parsed.table.cite(job.name, row)});
      }
    }
  }
  parsed.finish(concat("the ", sheet.part, "; ", titles(naming.columns), " names the agents, and ",
                       titles(jobs), " the jobs"));
  return pairs;
}

void read_teams(const Sheet& sheet, Reading& reading) {
  if (sheet.table.row_count() == 0) return;
  const Source told = with_header_settled(sheet, reading);
  ParsedTable parsed({sheet.table, told, Who::kAgents, sheet.part}, reading);
  Columns columns = parsed.free_columns(
      [](const Column& column) { return column.filled > 0 && !column.heading.is_commentary; });
  const auto holds_agents = [&](const Column* column) {
    return column->heading.constraint != Role::kTeam && fit_of_lists(parsed, *column, reading.agents) > 0;
  };
  const bool has_labels =
      columns.size() > 1 && (!holds_agents(columns[0]) || (columns.size() == 2 && !holds_agents(columns[1]) &&
                                                           (parsed.has_header() || parsed.rows.size() > 1)));
  Column* label = !has_labels ? nullptr : columns[holds_agents(columns[0]) ? 1 : 0];
  for (Column* column : columns) column->taken = true;
  std::erase(columns, label);
  std::map<std::string, std::vector<Cited>> teams;
  for (Id row : parsed.rows) {
    const std::string_view text = label == nullptr ? "" : parsed.table.at(row, label->index);
    std::vector<Cited>& team =
        teams[labels_a_team(text) ? name_key(text) : concat("\n", std::to_string(row))];
    for (const Column* column : columns) {
      for (const RankedName& agent : names_in_cell(parsed.table.at(row, column->index), reading.agents)) {
        team.push_back(parsed.table.cite(agent.name, row));
      }
    }
  }
  if (!teams.empty() &&
      std::all_of(teams.begin(), teams.end(), [](const auto& team) { return team.second.size() < 2; })) {
    parsed.fail(
        "no team has two members. Put each team's members on one row, or give each agent a row with its "
        "team");
  }
  for (auto& [key, team] : teams) reading.constraints.teams.push_back(std::move(team));
  parsed.finish(label == nullptr
                    ? "each row is a team"
                    : concat(label->title(), " names the teams, and ", titles(columns), " their members"));
}

void read_roster(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  const Naming naming = take_naming(parsed, Who::kAgents);
  const People people = find_people(parsed, naming, Who::kAgents, Rows::kMany);
  std::string note = concat(titles(naming.columns), " names everybody");
  take_agent_facts(parsed, people, note);
  parsed.finish(note);
  std::vector<Cited>& roster = reading.constraints.roster.emplace();
  for (Id person : below(people.names.table.size())) {
    roster.push_back(
        parsed.table.cite(people.names.table[person], static_cast<Id>(people.names.positions[person])));
  }
  reading.agents.add(people.names.table);
}

}  // namespace popmatch::detail
