#include "reading/files.h"

#include <algorithm>

#include "reading/names.h"
#include "reading/work_file.h"
#include "sheets/asides.h"
#include "sheets/spaced_rows.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// What the first header of a sheet that names somebody says.
SheetRole role_by_header(const Table& table) {
  for (Id row : below(std::min<Id>(table.row_count(), 5))) {
    const auto cells = table.row(row);
    if (cells.size() < 2) continue;
    for (const Cell& cell : cells.first(std::min<std::size_t>(cells.size(), 3))) {
      const Heading heading = understand_heading(cell.text());
      if (heading.meaning == Meaning::kTimestamp) return SheetRole::kAgents;
      if (!heading.names_somebody() || heading.about == Who::kNobody) continue;
      const bool graded = cells.size() == 2 &&
                          understand_heading(cells[1].text()).meaning == Meaning::kValue &&
                          row + 1 < table.row_count() && parse_decimal(table.at(row + 1, cells[1].column));
      if (heading.about == Who::kJobs) return SheetRole::kJobs;
      return graded ? SheetRole::kPriority : SheetRole::kAgents;
    }
  }
  return SheetRole::kUnknown;
}

bool asks_for_choices(const Table& table) { return understand_heading(table.sheet()).mentions_preferences; }

bool names_supervisors_beside_jobs(const Table& table) {
  const auto cells = table.row_count() == 0 ? std::span<const Cell>() : table.row(0).subspan(1);
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return understand_heading(cell.text()).constraint == Role::kSupervisor;
  });
}

/// A sheet holds constraints only beside another that holds the choices. One of supervisors is the jobs' own,
/// unless another sheet is that or names them.
void find_constraint_sheets(const std::vector<Table>& tables, std::vector<SheetRole>& roles) {
  for (Id at : below(tables.size())) {
    const SheetRole role = constraint_of_sheet_name(tables[at].sheet());
    if (role == SheetRole::kUnknown) continue;
    bool has_agents = false;
    bool has_jobs = false;
    for (Id other : below(tables.size())) {
      if (other == at || constraint_of_sheet_name(tables[other].sheet()) != SheetRole::kUnknown) continue;
      has_agents = has_agents || roles[other] == SheetRole::kAgents;
      has_jobs = has_jobs || (roles[other] == SheetRole::kJobs && !asks_for_choices(tables[at])) ||
                 (roles[other] != SheetRole::kAgents && names_supervisors_beside_jobs(tables[other]));
    }
    if (has_agents && (has_jobs || role != SheetRole::kSupervisors)) roles[at] = role;
  }
}

std::string sheet_names(const std::vector<Table>& tables) {
  Examples names;
  for (const Table& table : tables) {
    if (!table.is_hidden) names.add([&] { return in_quotes(table.sheet()); });
  }
  return names.text();
}

Message sheet_options(const std::vector<Table>& tables, std::string_view part) {
  constexpr std::size_t kMostOffered = 6;
  if (tables.size() > kMostOffered) return Setting{"sheet", {}, part};
  Message options;
  for (const Table& table : tables) {
    if (!table.is_hidden) {
      options.append(concat(options.parts().empty() ? "" : " or ", Setting{"sheet", {table.sheet()}, part}));
    }
  }
  return options;
}

}  // namespace

void Files::begin_again(const ReadOptions& options) {
  options_ = &options;
  for (auto& [key, file] : files_) file.used.assign(file.used.size(), false);
}

std::string_view Files::part_of(const Source& told, SheetRole role) const {
  return &told == &options_->late ? "late" : table_name(role);
}

Files::File& Files::load(const Source& source) {
  std::string_view part_in_memory;
  for (const auto& [part, each] : sources_of(*options_)) {
    if (source.content && each == &source) part_in_memory = part;
  }
  File& file = files_[{source.path, part_in_memory}];
  if (!file.input) file.input = std::make_unique<Input>(source);
  return file;
}

Files::File& Files::open(const Source& source) {
  File& file = load(source);
  if (std::exchange(file.is_open, true)) return file;
  if (!is_workbook(*file.input)) file.input->decode(options_->encoding, warnings_);
  return file;
}

Files::File& Files::with_tables(const Source& source) {
  File& file = open(source);
  if (!file.tables.empty()) return file;
  if (is_workbook(*file.input)) {
    std::vector<std::string> named;
    for (const auto& [part, each] : sources_of(*options_)) named.push_back(each->sheet);
    file.tables = read_workbook(*file.input, named);
  } else {
    refuse_work_file(*file.input);
    file.tables.push_back(read_csv_table(*file.input));
  }
  std::vector<Id> header_lines;
  for (const auto& [part, each] : sources_of(*options_)) {
    if (each->header && (each->path == source.path || each->path.empty())) {
      header_lines.push_back(*each->header);
    }
  }
  for (Table& table : file.tables) {
    set_asides_apart(table, header_lines);
    split_mixed_gaps(table);
    const SheetRole named = role_of_sheet_name(table.sheet());
    file.roles.push_back(named == SheetRole::kUnknown ? role_by_header(table) : named);
  }
  // A sheet "Project choices" is the agents' if no other is.
  for (std::size_t at = 0;
       at < file.tables.size() && std::count(file.roles.begin(), file.roles.end(), SheetRole::kAgents) == 0;
       ++at) {
    if (asks_for_choices(file.tables[at]) && role_by_header(file.tables[at]) == SheetRole::kAgents) {
      file.roles[at] = SheetRole::kAgents;
    }
  }
  find_constraint_sheets(file.tables, file.roles);
  file.used.resize(file.tables.size());
  return file;
}

const Table* Files::find_table(const Source& source, const Source& told, SheetRole role) {
  File& file = with_tables(source);
  std::vector<std::size_t> fitting;
  for (std::size_t at = 0; at < file.tables.size(); ++at) {
    const bool fits = told.sheet.empty()
                          ? file.roles[at] == role && !file.used[at] && !file.tables[at].is_hidden
                          : name_key(file.tables[at].sheet()) == name_key(told.sheet);
    if (fits) fitting.push_back(at);
  }
  const auto is_a_roster = [&](std::size_t at) { return !asks_for_choices(file.tables[at]); };
  if (!std::all_of(fitting.begin(), fitting.end(), is_a_roster)) std::erase_if(fitting, is_a_roster);
  const std::string& name = file.input->name();
  if (fitting.empty() && !told.sheet.empty()) {
    throw Error(concat(name, ": there is no sheet ", in_quotes(told.sheet),
                       is_workbook(*file.input)
                           ? concat(" with anything in it; it has ", sheet_names(file.tables))
                           : ", since it is no workbook"));
  }
  if (fitting.size() > 1) {
    throw Error(concat(name, ": several of its sheets, ", sheet_names(file.tables),
                       ", may play one part. Name one with ",
                       sheet_options(file.tables, part_of(told, role))));
  }
  if (fitting.empty()) return nullptr;
  file.used[fitting[0]] = true;
  return &file.tables[fitting[0]];
}

const Table& Files::table(const Source& source, const Source& told, SheetRole role) {
  File& file = with_tables(source);
  if (Table& only = file.tables[0]; only.sheet().empty() && only.column_count() == 1 &&
                                    (role == SheetRole::kAgents || role == SheetRole::kCapacities ||
                                     (role == SheetRole::kJobs && is_spaced_))) {
    only = split_at_spaces(only);
    is_spaced_ = is_spaced_ || role == SheetRole::kAgents;
  }
  if (const Table* table = find_table(source, told, role)) return *table;
  for (std::size_t at = 0; role == SheetRole::kPins && at < file.tables.size(); ++at) {
    // The workbook of an earlier result has its pairs here.
    if (file.tables[at].sheet() != "By agent") continue;
    file.used.assign(file.used.size(), true);
    return file.tables[at];
  }
  const auto visible = std::count_if(file.tables.begin(), file.tables.end(),
                                     [](const Table& table) { return !table.is_hidden; });
  std::vector<std::size_t> left;
  for (std::size_t at = 0; at < file.tables.size(); ++at) {
    const bool suits = file.roles[at] == SheetRole::kUnknown ||
                       (role == SheetRole::kCapacities && file.roles[at] == SheetRole::kJobs);
    if (!file.tables[at].is_hidden && (visible == 1 || suits)) left.push_back(at);
  }
  if (left.size() != 1) {
    throw Error(concat(file.input->name(), ": it has the sheets ", sheet_names(file.tables),
                       ". Name the one to read with ", sheet_options(file.tables, part_of(told, role)),
                       part_of(told, role) == "agents"
                           ? concat(", and any of the jobs with ", Setting{"sheet", {}, "jobs"})
                           : ""));
  }
  file.used[left[0]] = true;
  return file.tables[left[0]];
}

void Files::doubt_hidden_sheet(const Source& source, SheetRole role) {
  const File& file = with_tables(source);
  for (std::size_t at = 0; at < file.tables.size(); ++at) {
    const Table& table = file.tables[at];
    // A hidden list of jobs, with no seats, usually just feeds a menu.
    const bool has_seats =
        table.row_count() > 0 && std::any_of(table.row(0).begin(), table.row(0).end(), [](const Cell& cell) {
          return understand_heading(cell.text()).meaning == Meaning::kCapacity;
        });
    bool plays_the_part = file.roles[at] == role;
    if (file.roles[at] == SheetRole::kJobs) plays_the_part = role == SheetRole::kCapacities && has_seats;
    if (!table.is_hidden || !plays_the_part) continue;
    throw Error(concat(table.name(), " is hidden, but seems to hold the ", table_name(role), ". Give ",
                       Setting{"sheet", {table.sheet()}, table_name(role)},
                       " to read it, or give the workbook as ", Setting{"agents"}, " to go on without it"));
  }
}

std::vector<Message> Files::warnings() const {
  std::vector<Message> warnings = warnings_;
  for (const auto& [key, file] : files_) {
    Examples unread;
    for (std::size_t at = 0; at < file.tables.size(); ++at) {
      if (!file.used[at] && !file.tables[at].is_hidden) {
        unread.add([&, &table = file.tables[at]] { return in_quotes(table.sheet()); });
      }
    }
    unread.warn(warnings, concat(file.input->name(), ": these sheets were not read"));
  }
  return warnings;
}

}  // namespace popmatch::detail
