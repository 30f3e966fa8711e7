// Supervisors: whose each job is, their capacities, minimums and open jobs, and their rankings.
#include <algorithm>
#include <map>
#include <tuple>

#include "sheets/cell_lists.h"
#include "sheets/columns_of_supervisors.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/told_options.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

Role role_of_supervisor_header(const HeaderWords& words, Meaning meaning) {
  if (words.only("staff", "names", "ids", "jobs") && words.any("staff") && meaning != Meaning::kCapacity) {
    return Role::kSupervisor;
  }
  if (words.only("seats", "jobs", "staff", "ids", "open") && words.any("open") && words.any("jobs")) {
    return Role::kOpenJobs;
  }
  if (meaning != Meaning::kConstraint || !words.any("staff") || words.any("reserved")) return Role::kUnused;
  if (words.any("minimum")) return Role::kSupervisorMinimum;
  return words.any("required") ? Role::kUnused : Role::kSupervisorCapacity;
}

/// Both hold the capacity, the minimum and the most open jobs, in that order. Any may be missing.
using SupervisorColumns = std::array<Column*, 3>;
using SupervisorCounts = std::array<std::optional<Id>, 3>;

SupervisorColumns take_supervisor_counts(ParsedTable& parsed, std::string& note) {
  return {take_column(parsed, Role::kSupervisorCapacity, note, "their capacities"),
          take_column(parsed, Role::kSupervisorMinimum, note, "their minimums"),
          take_column(parsed, Role::kOpenJobs, note, "their limits on open jobs")};
}

Pool pool_with(const SupervisorCounts& counts) {
  const auto& [capacity, minimum, open_jobs] = counts;
  return {.capacity = capacity.value_or(kNone),
          .minimum = minimum.value_or(0),
          .most_open = open_jobs.value_or(kNone)};
}

/// The names in the supervisors' own table know better than any header.
void recognise_supervisors(ParsedTable& parsed) {
  const Columns named = parsed.free_columns([&](const Column& column) {
    return column.heading.meaning <= Meaning::kName && !column.holds_numbers() &&
           parsed.share_known(column, parsed.reading.supervisors) > 0.5;
  });
  if (named.size() != 1) return;
  for (Column* column :
       parsed.free_columns([](const Column& any) { return any.heading.constraint == Role::kSupervisor; })) {
    column->heading.constraint = Role::kUnused;
  }
  named[0]->heading.constraint = Role::kSupervisor;
}

/// Gathers a supervisor's counts from the rows of its jobs, which must agree.
class SupervisorsBesideJobs {
 public:
  SupervisorsBesideJobs(ParsedTable& parsed, std::string& note)
      : parsed_(parsed), columns_(take_supervisor_counts(parsed, note)) {}

  void add(Id row, const Cited& name) {
    if (columns_ == SupervisorColumns{}) return;
    Stated& so_far = so_far_.try_emplace(name_key(name.name), Stated{name}).first->second;
    for (Id at : below(columns_.size())) {
      const auto stated = count_in(parsed_, row, columns_[at]);
      if (stated && so_far.counts[at].value_or(*stated) != *stated) {
        throw Error(concat(parsed_.table.where(row), ": ", in_quotes(name.name), " has both ",
                           number(*so_far.counts[at]), " and ", number(*stated), " under ",
                           columns_[at]->title()));
      }
      if (stated) so_far.counts[at] = stated;
    }
  }

  void refuse_without_name(Id row) const {
    for (const Column* column : columns_) {
      if (count_in(parsed_, row, column)) {
        throw Error(concat(parsed_.table.where(row), ": this row has a number under ", column->title(),
                           ", but no supervisor"));
      }
    }
  }

  void declare() const {
    for (const auto& [key, so_far] : so_far_) {
      parsed_.reading.constraints.supervisors.push_back(
          {.name = so_far.name, .bounds = pool_with(so_far.counts)});
    }
  }

 private:
  struct Stated {
    Cited name;
    SupervisorCounts counts{};
  };

  ParsedTable& parsed_;
  SupervisorColumns columns_;
  std::map<std::string, Stated> so_far_;
};

Texts split_at_sign(std::string_view text, std::string_view sign) {
  Texts pieces;
  for (std::size_t first = 0, end = 0; first <= text.size(); first = end + sign.size()) {
    end = std::min(text.find(sign, first), text.size());
    const std::string_view piece = trimmed(text.substr(first, end - first));
    if (!piece.empty()) pieces.push_back(piece);
  }
  return pieces;
}

/// Finds the supervisors in a cell that may name several.
class SupervisorCells {
 public:
  SupervisorCells(const ParsedTable& parsed, const NamedRows& jobs, const Column& names)
      : declared_(parsed.reading.supervisors),
        alone_(declared_),
        may_be_departments_(HeaderWords(names.header).any("departments")) {
    for (Id row : jobs.rows) alone_.add(parsed.table.at(row, names.index));
  }

  [[nodiscard]] Texts names_in(std::string_view cell) const {
    Texts names{cell};
    for (std::string_view sign : {";", "\n", "|", "/", "+", " & ", " and ", " und ", " et ", ",", "&"}) {
      for (std::string_view text : std::exchange(names, {})) {
        const Texts pieces = split_at_sign(text, sign);
        if (are_several(text, pieces, sign)) {
          names.insert(names.end(), pieces.begin(), pieces.end());
        } else {
          names.push_back(text);
        }
      }
    }
    return names;
  }

 private:
  /// A comma may as well follow a surname, so it counts only beside a name that also stands alone.
  [[nodiscard]] bool are_several(std::string_view text, const Texts& pieces, std::string_view sign) const {
    // Initials, as in "A/Prof Ito", are no names.
    const auto is_an_initial = [&](std::string_view piece) {
      return piece.size() < 2 && !declared_.has(piece);
    };
    if (pieces.size() < 2 || declared_.has(text) ||
        std::any_of(pieces.begin(), pieces.end(), is_an_initial)) {
      return false;
    }
    const bool is_plain_sign = sign != "," && sign != "&" && !may_be_departments_;
    const auto stands_alone = [&](std::string_view piece) { return alone_.has(piece); };
    return is_plain_sign || std::any_of(pieces.begin(), pieces.end(), stands_alone);
  }

  const KnownNames& declared_;
  KnownNames alone_;
  bool may_be_departments_;
};

void take_supervisors(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  if (parsed.with_role(Role::kSupervisor).empty()) recognise_supervisors(parsed);
  // Of several labels, such as a teacher and a department, none is the supervisor.
  const auto names_supervisors = [](const Column& column) {
    return column.heading.constraint == Role::kSupervisor;
  };
  if (!parsed.with_role(Role::kSupervisor).empty()) {
    for (Column* column : parsed.free_columns(names_supervisors)) column->heading.constraint = column->role;
  }
  if (parsed.free_columns(names_supervisors).size() != 1) return;
  const Column* names = take_column(parsed, Role::kSupervisor, note, "the supervisors");
  const SupervisorCells cells(parsed, jobs, *names);
  SupervisorsBesideJobs supervisors(parsed, note);
  for (Id row : jobs.rows) {
    if (jobs.id_of_row[row] == kNone) continue;
    const std::string_view name = parsed.table.at(row, names->index);
    if (is_padding(name) && name != "0") {
      supervisors.refuse_without_name(row);
      continue;
    }
    for (std::string_view each : cells.names_in(name)) {
      const Cited supervisor = parsed.table.cite(each, row);
      parsed.reading.constraints.supervised.push_back({jobs.cite(parsed.table, row), supervisor});
      supervisors.add(row, supervisor);
    }
  }
  supervisors.declare();
}

bool names_sheet_of_supervisors(const HeaderWords& words) { return words.any("staff"); }

Column& supervisors_names(ParsedTable& parsed) {
  if (!parsed.sheet.told.name_column.empty()) return parsed.column_called(parsed.sheet.told.name_column);
  for (Role role : {Role::kName, Role::kSupervisor}) {
    const Columns told = parsed.with_role(role);
    refuse_several_told(parsed, told, "the supervisors' names");
    if (!told.empty()) return *told[0];
  }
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
  Columns numbers =
      only_those(parsed.take_told_columns(), [](const Column& any) { return any.role != Role::kChoices; });
  refuse_several_told(parsed, numbers, "their capacities");
  if (numbers.empty() && parsed.with_role(Role::kSupervisorCapacity).empty() && !parsed.has_header()) {
    numbers =
        parsed.free_columns([](const Column& any) { return any.numeric > 0 && any.role == Role::kUnused; });
  }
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

void read_supervisors(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  Column& names = supervisors_names(parsed);
  names.taken = true;
  names.role = Role::kName;
  understand_as_supervisors(parsed);
  std::string note = concat(names.title(), " names the supervisors");
  const auto [capacity, minimum, open_jobs] = take_supervisor_counts(parsed, note);
  const Columns jobs = take_columns_of(parsed, Who::kJobs);
  Columns ranking = parsed.with_role(Role::kChoices);
  if (ranking.empty()) ranking = take_columns_of(parsed, Who::kAgents);
  if (!jobs.empty()) note += concat("; their jobs are in ", titles(jobs));
  if (!ranking.empty()) note += concat("; their rankings are in ", titles(ranking));
  NamedConstraints& constraints = reading.constraints;
  if (jobs.empty() && constraints.supervised.empty()) {
    parsed.fail(
        "nothing says whose each job is. Add a column \"Supervisor\" beside the seats, or a column here that "
        "lists each one's jobs");
  }
  if (open_jobs == nullptr) doubt_counts_of_jobs(parsed, capacity);
  const Columns numbers =
      parsed.free_columns([](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); });
  if (capacity == nullptr && !numbers.empty()) {
    parsed.fail(concat(titles(numbers), " may hold their capacities. Give ",
                       parsed.setting("columns", numbers[0]->option_value()), " if so, or else ",
                       parsed.ignoring(*numbers[0])));
  }
  for (Id row : parsed.rows) {
    NamedSupervisor supervisor{
        .name = parsed.table.cite(parsed.table.at(row, names.index), row),
        .bounds = pool_with({count_in(parsed, row, capacity), count_in(parsed, row, minimum),
                             count_in(parsed, row, open_jobs)})};
    supervisor.bounds.ranks = !ranking.empty();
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

}  // namespace

void note_supervisors(const Table& table, Reading& reading) {
  for (Id row : below(table.row_count())) reading.supervisors.add(table.row(row)[0].text());
}

void refuse_supervisors_as_jobs(const NamedMarket& market, const Reading& reading) {
  KnownNames supervisors;
  for (const auto& [job, supervisor] : reading.constraints.supervised) supervisors.add(supervisor.name);
  for (const SeatTable& table : market.seat_tables) {
    const NameTable& names = table.jobs.table;
    bool has_chosen_job = false;
    for (Id at : below(names.size())) has_chosen_job = has_chosen_job || reading.jobs.has(names[at]);
    if (names.size() == 0 || has_chosen_job) continue;
    if (!supervisors.has(names[0]) && market.seat_tables.size() < 2) continue;
    throw Error(concat(table.locate(table.jobs.positions[0]), ": ", in_quotes(names[0]),
                       " is no job that anybody chose, and nor is any other name here. If they are "
                       "supervisors, give this table as ",
                       Setting{"supervisors"}));
  }
}

const ConstraintColumns kColumnsOfSupervisors{
    .role_of_header = role_of_supervisor_header,
    .beside_jobs = take_supervisors,
    .table = {.role = SheetRole::kSupervisors,
              .source = &ReadOptions::supervisors,
              .is_its_name = names_sheet_of_supervisors,
              .read = read_supervisors},
};

}  // namespace popmatch::detail
