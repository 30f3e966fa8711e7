#include "sheets/constraint_tables.h"

#include <algorithm>
#include <map>

#include "sheets/cell_lists.h"
#include "sheets/facts.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// The share of a column's cells that name somebody known.
double fit_of_lists(const Frame& frame, const Column& column, const KnownNames& known) {
  double hits = 0;
  double filled = 0;
  for (Id row : std::span(frame.rows).first(std::min<std::size_t>(frame.rows.size(), 200))) {
    const auto names = names_in_cell(frame.table.at(row, column.index), known);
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

Column& supervisors_names(Frame& frame) {
  if (!frame.sheet.told.name_column.empty()) return frame.column_called(frame.sheet.told.name_column);
  KnownNames labels;
  for (const auto& [job, supervisor] : frame.reading.constraints.supervised) labels.add(supervisor.name);
  const Columns all = frame.free_columns([](const Column& /*any*/) { return true; });
  if (all.empty()) frame.fail("no column names the supervisors");
  const auto merit = [&](const Column* column) {
    return std::tuple(!column->is(Meaning::kCapacity) && frame.fit(*column, labels) > 0.5,
                      column->heading.fact == Role::kSupervisor,
                      column->is(Meaning::kName) && column->heading.about == Who::kNobody);
  };
  return **std::max_element(all.begin(), all.end(),
                            [&](const Column* a, const Column* b) { return merit(a) < merit(b); });
}

/// In this table every limit is a supervisor's, whether or not its header says so.
void understand_as_supervisors(Frame& frame) {
  for (Column* column :
       frame.free_columns([](const Column& any) { return any.filled == 0 || any.holds_numbers(); })) {
    Role& fact = column->heading.fact;
    if (fact == Role::kMinimum) fact = Role::kSupervisorMinimum;
    if ((fact != Role::kUnused && fact != Role::kPlaces) ||
        (!column->is(Meaning::kCapacity) && !column->heading.may_count_seats)) {
      continue;
    }
    fact = column->heading.about == Who::kJobs ? Role::kOpenJobs : Role::kSupervisorCapacity;
  }
  if (frame.has_header() && frame.sheet.told.columns.empty()) return;
  const Columns numbers = frame.has_header()
                              ? frame.take_told_columns()
                              : frame.free_columns([](const Column& any) { return any.numeric > 0; });
  if (numbers.empty()) return;
  numbers[0]->taken = false;
  numbers[0]->heading.fact = Role::kSupervisorCapacity;
}

/// Numbers under "Max groups" or "Projects" may count either agents or jobs. `capacity` may be null.
void doubt_counts_of_jobs(Frame& frame, const Column* capacity) {
  const Columns unused = frame.free_columns([](const Column& any) {
    return any.holds_numbers() && any.role == Role::kUnused && any.heading.about == Who::kJobs;
  });
  const bool may_count_groups =
      capacity != nullptr && capacity->heading.mentions_groups && frame.sheet.told.columns.empty();
  if (!may_count_groups && unused.empty()) return;
  const Column& column = may_count_groups ? *capacity : *unused[0];
  frame.fail(concat(column.title(), " may limit how many of their jobs run. Give ",
                    frame.giving(column, "open-jobs"), " if so, ",
                    frame.giving(column, "supervisor-capacity"), " if it counts agents, or ",
                    frame.ignoring(column), " to go on without it"));
}

Columns take_columns_of(Frame& frame, Who who) {
  Columns columns = frame.free_columns([&](const Column& column) {
    const bool says_so = column.heading.about == who && !column.is(Meaning::kValue);
    return column.heading.about != opposite(who) &&
           (says_so || !column.holds_numbers() || !frame.has_header()) &&
           fit_of_lists(frame, column, frame.reading.known(who)) > (says_so ? 0 : 0.5);
  });
  for (Column* column : columns) column->taken = true;
  return columns;
}

}  // namespace

void read_supervisors(const Sheet& sheet, Reading& reading) {
  Frame frame(sheet, reading);
  Column& names = supervisors_names(frame);
  names.taken = true;
  names.role = Role::kName;
  understand_as_supervisors(frame);
  std::string how = concat(names.title(), " names the supervisors");
  const Column* capacity = take_fact(frame, Role::kSupervisorCapacity, how, "their capacities");
  const Column* minimum = take_fact(frame, Role::kSupervisorMinimum, how, "their minimums");
  const Column* open_jobs = take_fact(frame, Role::kOpenJobs, how, "their limits on open jobs");
  const Columns jobs = take_columns_of(frame, Who::kJobs);
  const Columns ranking = take_columns_of(frame, Who::kAgents);
  if (!jobs.empty()) how += concat("; their jobs are in ", titles(jobs));
  if (!ranking.empty()) how += concat("; their rankings are in ", titles(ranking));
  NamedConstraints& constraints = reading.constraints;
  if (jobs.empty() && constraints.supervised.empty()) {
    frame.fail(
        "nothing says whose each job is. Add a column \"Supervisor\" beside the seats, or a column here that "
        "lists each one's jobs");
  }
  if (open_jobs == nullptr) doubt_counts_of_jobs(frame, capacity);
  if (const Columns numbers = frame.free_columns(
          [](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); });
      capacity == nullptr && !numbers.empty()) {
    frame.fail(concat(titles(numbers), " may hold their capacities. Give ",
                      frame.setting("columns", numbers[0]->option_value()), " if so, or else ",
                      frame.ignoring(*numbers[0])));
  }
  for (Id row : frame.rows) {
    NamedSupervisor supervisor{
        frame.table.cite(frame.table.at(row, names.index), row),
        {count_in(frame, row, capacity).value_or(kNone), count_in(frame, row, minimum).value_or(0),
         count_in(frame, row, open_jobs).value_or(kNone), !ranking.empty()}};
    for (const Column* column : jobs) {
      for (const RankedName& job : names_in_cell(frame.table.at(row, column->index), reading.jobs)) {
        constraints.supervised.push_back({frame.table.cite(job.name, row), supervisor.name});
      }
    }
    for (const Column* column : ranking) {
      for (const RankedName& agent : names_in_cell(frame.table.at(row, column->index), reading.agents)) {
        supervisor.ranking.emplace_back(frame.table.cite(agent.name, row), agent.tied);
      }
    }
    constraints.supervisors.push_back(std::move(supervisor));
  }
  frame.finish(how);
}

std::vector<CitedPair> read_pair_table(const Sheet& sheet, Reading& reading) {
  if (sheet.table.row_count() == 0) return {};
  const Source told = with_header_settled(sheet, reading);
  Frame frame({sheet.table, told, Who::kAgents, sheet.part}, reading);
  if (frame.rows.empty()) return {};
  Columns jobs = frame.take_told_columns();
  const Naming naming = take_naming(frame, Who::kAgents);
  if (jobs.empty() && frame.has_header()) jobs = take_columns_of(frame, Who::kJobs);
  if (jobs.empty()) {
    jobs = frame.free_columns(
        [](const Column& column) { return !column.is(Meaning::kValue) && !column.heading.is_commentary; });
  }
  if (jobs.empty()) frame.fail("it needs a column of agents and a column of jobs");
  std::vector<CitedPair> pairs;
  for (Id row : frame.rows) {
    for (Column* column : jobs) {
      column->taken = true;
      for (const RankedName& job : names_in_cell(frame.table.at(row, column->index), reading.jobs)) {
        pairs.push_back(
            {frame.table.cite(naming.name_in(frame.table, row), row), frame.table.cite(job.name, row)});
      }
    }
  }
  frame.finish(concat("the ", sheet.part, "; ", titles(naming.columns), " names the agents, and ",
                      titles(jobs), " the jobs"));
  return pairs;
}

void read_teams(const Sheet& sheet, Reading& reading) {
  if (sheet.table.row_count() == 0) return;
  const Source told = with_header_settled(sheet, reading);
  Frame frame({sheet.table, told, Who::kAgents, sheet.part}, reading);
  Columns columns = frame.free_columns(
      [](const Column& column) { return column.filled > 0 && !column.heading.is_commentary; });
  const auto holds_agents = [&](const Column* column) {
    return column->heading.fact != Role::kTeam && fit_of_lists(frame, *column, reading.agents) > 0;
  };
  const bool has_labels =
      columns.size() > 1 && (!holds_agents(columns[0]) || (columns.size() == 2 && !holds_agents(columns[1]) &&
                                                           (frame.has_header() || frame.rows.size() > 1)));
  Column* label = !has_labels ? nullptr : columns[holds_agents(columns[0]) ? 1 : 0];
  for (Column* column : columns) column->taken = true;
  std::erase(columns, label);
  std::map<std::string, std::vector<Cited>> teams;
  for (Id row : frame.rows) {
    const std::string_view text = label == nullptr ? "" : frame.table.at(row, label->index);
    std::vector<Cited>& team =
        teams[labels_a_team(text) ? name_key(text) : concat("\n", std::to_string(row))];
    for (const Column* column : columns) {
      for (const RankedName& agent : names_in_cell(frame.table.at(row, column->index), reading.agents)) {
        team.push_back(frame.table.cite(agent.name, row));
      }
    }
  }
  if (!teams.empty() &&
      std::all_of(teams.begin(), teams.end(), [](const auto& team) { return team.second.size() < 2; })) {
    frame.fail(
        "no team has two members. Put each team's members on one row, or give each agent a row with its "
        "team");
  }
  for (auto& [key, team] : teams) reading.constraints.teams.push_back(std::move(team));
  frame.finish(label == nullptr
                   ? "each row is a team"
                   : concat(label->title(), " names the teams, and ", titles(columns), " their members"));
}

void read_roster(const Sheet& sheet, Reading& reading) {
  Frame frame(sheet, reading);
  const Naming naming = take_naming(frame, Who::kAgents);
  const People people = find_people(frame, naming, Who::kAgents, Rows::kMany);
  std::string how = concat(titles(naming.columns), " names everybody");
  take_agent_facts(frame, people, how);
  frame.finish(how);
  std::vector<Cited>& roster = reading.constraints.roster.emplace();
  for (Id person : below(people.names.table.size())) {
    roster.push_back(
        frame.table.cite(people.names.table[person], static_cast<Id>(people.names.positions[person])));
  }
  reading.agents.add(people.names.table);
}

}  // namespace popmatch::detail
