#include "sheets/constraint_tables.h"

#include <algorithm>

#include "sheets/cell_lists.h"
#include "sheets/constraint_columns.h"
#include "sheets/people.h"

namespace popmatch::detail {

double share_listing_known(const ParsedTable& parsed, const Column& column, const KnownNames& known) {
  const auto is_known = [&](const RankedName& each) { return known.has(each.name); };
  double hits = 0;
  double filled = 0;
  for (Id row : parsed.first_rows(kNameSampleRows)) {
    const auto names = names_in_cell(parsed.table.at(row, column.index), known);
    if (!names.empty()) ++filled;
    if (std::any_of(names.begin(), names.end(), is_known)) ++hits;
  }
  return filled == 0 ? 0 : hits / filled;
}

Source with_header_settled(const Sheet& sheet, const Reading& reading) {
  Source told{.name_column = sheet.told.name_column, .columns = sheet.told.columns};
  told.header = sheet.told.header;
  told.roles = sheet.told.roles;
  told.where = sheet.told.where;
  told.layout = sheet.told.layout;
  told.repeats = sheet.told.repeats;
  if (told.header || sheet.table.row_count() == 0) return told;
  const Id top = count_titles_above_names(sheet.table, reading);
  const auto cells = sheet.table.row(top);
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
  if (!names_somebody && !says_header && sheet.table.row_count() > top + 1 && cells.size() > 1 &&
      is_misspelt(cells.front()) && is_misspelt(cells.back())) {
    throw Error(concat(
        sheet.table.where(top), ": this row may be a header, or misspelt names. Correct them, or give ",
        sheet.setting("header", std::to_string(sheet.table.line(top))), " if it is the header"));
  }
  const bool is_data = names_somebody || (sheet.table.row_count() == top + 1 && !says_header);
  told.header = is_data ? 0 : sheet.table.line(top);
  return told;
}

Columns take_columns_of(ParsedTable& parsed, Who who) {
  Columns columns = parsed.free_columns([&](const Column& column) {
    const bool says_so = column.heading.about == who && !column.is(Meaning::kValue);
    return column.heading.about != opposite(who) &&
           (says_so || !column.holds_numbers() || !parsed.has_header()) &&
           share_listing_known(parsed, column, parsed.reading.known(who)) > (says_so ? 0 : 0.5);
  });
  for (Column* column : columns) column->taken = true;
  return columns;
}

void read_pair_table(const Sheet& sheet, Reading& reading, std::vector<CitedPair>& pairs) {
  if (sheet.table.row_count() == 0) return;
  const Source told = with_header_settled(sheet, reading);
  ParsedTable parsed({sheet.table, told, Who::kAgents, sheet.part}, reading);
  if (parsed.rows.empty()) return;
  Columns jobs = parsed.take_told_columns();
  for (Role role : {Role::kChoices, Role::kPinned, Role::kBanned}) {
    for (Column* column : parsed.with_role(role)) {
      column->taken = true;
      if (!is_among(*column, jobs)) jobs.push_back(column);
    }
  }
  const Naming naming = take_naming(parsed, Who::kAgents);
  if (jobs.empty() && parsed.has_header()) jobs = take_columns_of(parsed, Who::kJobs);
  if (jobs.empty()) {
    jobs = parsed.free_columns(
        [](const Column& column) { return !column.is(Meaning::kValue) && !column.heading.is_commentary; });
  }
  if (jobs.empty()) parsed.fail("it needs a column of agents and a column of jobs");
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
}

void add_pairs_of_option(std::string_view option,
                         const std::vector<std::pair<std::string, std::string>>& names,
                         std::vector<CitedPair>& pairs) {
  const auto where = [option] { return Setting{option}; };
  for (const auto& [agent, job] : names) pairs.push_back({Cited{agent, where}, Cited{job, where}});
}

void read_roster(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  // A roster has only names to read.
  for (Column* column : parsed.take_told_columns()) {
    if (sheet.told.name_column.empty()) column->role = Role::kName;
    if (column->role != Role::kName && column != &parsed.column_called(sheet.told.name_column)) {
      parsed.fail(concat("a roster has only names, so ", parsed.setting("columns"), " cannot name ",
                         column->title()));
    }
  }
  const Naming naming = take_naming(parsed, Who::kAgents);
  const People people = find_people(parsed, naming, Who::kAgents, Rows::kMany);
  std::string note = concat(titles(naming.columns), " names everybody");
  take_constraints_beside_agents(parsed, people.named_rows(), note);
  parsed.finish(note);
  std::vector<Cited>& roster = reading.constraints.roster.emplace();
  for (Id person : below(people.names.table.size())) {
    roster.push_back(
        parsed.table.cite(people.names.table[person], static_cast<Id>(people.names.positions[person])));
  }
  reading.agents.add(people.names.table);
}

}  // namespace popmatch::detail
