// Puts a market together from its files.
#include "popmatch/read.h"

#include <algorithm>

#include "assembly/resolve.h"
#include "market/limits.h"
#include "reading/attempt.h"
#include "reading/glance.h"
#include "reading/groups.h"
#include "reading/misspellings.h"
#include "reading/names.h"
#include "reading/quotas.h"
#include "reading/sittings.h"
#include "reading/sizes.h"
#include "reading/turns.h"
#include "reading/whole_market.h"
#include "reading/withdrawals.h"
#include "sheets/columns_of_periods.h"
#include "sheets/columns_of_supervisors.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/late_rows.h"
#include "sheets/layouts.h"

namespace popmatch {
namespace detail {
namespace {

bool describes_its_columns(const Source& source) {
  return source.layout != Layout::kAuto || source.numbers != Numbers::kAuto || !source.name_column.empty() ||
         !source.columns.empty() || !source.roles.empty() || !source.where.empty() ||
         source.repeats != Repeats::kAuto;
}

bool describes_a_table(const Source& source) {
  return !source.sheet.empty() || source.header || describes_its_columns(source);
}

/// Columns and rows that are left out of a table stay out when it is read again for the other side.
Source with_what_is_left_out(Source jobs, const Source& agents) {
  for (const auto& [column, role] : agents.roles) {
    if (role == Role::kIgnored || role == Role::kUnused) jobs.roles.emplace_back(column, role);
  }
  jobs.where.insert(jobs.where.end(), agents.where.begin(), agents.where.end());
  return jobs;
}

/// The user's own nouns come before those of the headers.
Nouns nouns_of(const ReadOptions& options, Nouns of_headers) {
  if (const std::string agent = tidy_name(options.nouns.first); !agent.empty()) of_headers.agent = agent;
  if (const std::string job = tidy_name(options.nouns.second); !job.empty()) of_headers.job = job;
  return of_headers;
}

std::size_t cell_count(const Table& table) {
  if (table.row_count() == 0) return 0;
  const auto last = table.row(table.row_count() - 1);
  return static_cast<std::size_t>(last.data() - table.row(0).data()) + last.size();
}

void check_options(const ReadOptions& options) {
  if (is_given(options.file) == is_given(options.agents)) {
    throw Error(concat("name the market once: as one file, or with ", Setting{"agents"}));
  }
  if (is_given(options.jobs) && is_given(options.priority)) {
    throw Error(
        concat("give the jobs' preferences once: with ", Setting{"jobs"}, " or with ", Setting{"priority"}));
  }
  if (is_given(options.capacities) && options.capacity) {
    throw Error(
        concat("give the seats once: with ", Setting{"capacities"}, " or with ", Setting{"capacity"}));
  }
  for (const auto& [name, count] :
       {std::pair("capacity", options.capacity), {"minimum", options.minimum}, {"places", options.places}}) {
    if (count > kMaxSeats) throw Error(concat(Setting{name}, " is above the limit of ", number(kMaxSeats)));
  }
  for (const std::string& noun : {options.nouns.first, options.nouns.second}) {
    if (const std::string fault = name_fault(tidy_name(noun)); !trimmed(noun).empty() && !fault.empty()) {
      throw Error(concat(Setting{"nouns"}, ": ", fault));
    }
  }
  const auto sources = sources_of(options);
  if (std::count_if(sources.begin(), sources.end(),
                    [](const auto& source) { return source.second->path == "-"; }) > 1) {
    throw Error("standard input can be only one of the files");
  }
}

/// Finds the table for each part of the market, and reads them in order: the agents' lists, the jobs' lists
/// or the priorities, the seats, and then the constraints.
class MarketAssembler {
 public:
  MarketAssembler(const ReadOptions& options, Files& files, Purpose purpose,
                  std::vector<TableReading>* tables, Attempt& attempt)
      : options_(options),
        tables_(tables),
        files_(files),
        purpose_(purpose),
        attempt_(attempt),
        main_(is_given(options.file) ? options.file : options.agents) {}

  /// Nothing, if it read only a sample of the agents.
  std::optional<Draft> read() {
    auto whole = read_whole_market(files_.input(main_), options_.glasgow);
    find_sheets(whole.has_value());
    if (tables_ != nullptr) look_at_sheets();
    Reading reading{options_};
    NamedMarket market = with_tables(std::move(whole), reading);
    if (reading.numbers_agreed || reading.numbers_contradicted_by.parts().empty()) {
      return finish_reading(market, reading);
    }
    // A flag that no table needed, and that a table contradicts, was meant to overrule it.
    Reading again{.options = options_, .numbers_overrule = true};
    market = with_tables(read_whole_market(files_.input(main_), options_.glasgow), again);
    return finish_reading(market, again);
  }

 private:
  NamedMarket with_tables(std::optional<NamedMarket> whole, Reading& reading) {
    reading.tables = tables_;
    reading.is_trial = purpose_ == Purpose::kTrial;
    if (whole) reading.constraints = std::move(whole->constraints);
    NamedMarket market = whole ? std::move(*whole) : read_agents(reading);
    merge_choices(market, options_);
    add_tables(market, reading);
    part_into_groups(market, reading.groups, reading.timetable.period_of_entry);
    add_constraints(market, reading);
    return market;
  }

  /// The table of this source or, if `may_be_in_main`, the sheet of the main workbook that plays its part.
  std::optional<Sheet> sheet_for(const Source& source, SheetRole role, bool may_be_in_main) {
    const Table* table = nullptr;
    if (is_given(source)) table = &files_.table(source, source, role);
    if (!is_given(source) && (may_be_in_main || !source.sheet.empty())) {
      table = files_.find_table(main_, source, role);
      // A hidden list of jobs usually feeds a menu, and hidden seats do not matter beside a table of jobs.
      const bool may_stay_hidden = role == SheetRole::kJobs || (role == SheetRole::kCapacities && jobs_);
      if (table == nullptr && !may_stay_hidden) files_.doubt_hidden_sheet(main_, role);
    }
    if (table == nullptr && describes_a_table(source)) {
      throw Error(
          concat("an option describes the table of ", Setting{table_name(role)}, ", but there is none"));
    }
    if (table == nullptr) return std::nullopt;
    attempt_.cells += cell_count(*table);
    const bool of_agents = role == SheetRole::kPriority || role == SheetRole::kRoster;
    return Sheet{.table = *table,
                 .told = source,
                 .owners = of_agents ? Who::kAgents : Who::kJobs,
                 .part = table_name(role)};
  }

  void find_sheets(bool whole) {
    const Source& told = told_of_agents(options_);
    if (whole && describes_a_table(told)) {
      throw Error(
          concat(files_.input(main_).name(), " is not a table, so options for tables do not apply to it"));
    }
    if (!whole) {
      attempt_.table = &files_.table(main_, told, SheetRole::kAgents);
      if (purpose_ == Purpose::kTrial) sample_ = sample_for_trials(*attempt_.table);
      agents_.emplace(Sheet{sample_ ? *sample_ : *attempt_.table, told, Who::kAgents, "agents"});
      attempt_.cells += cell_count(agents_->table);
    }
    if (is_given(options_.late) || describes_a_table(options_.late)) find_late_sheet();
    const bool all_in_one = is_given(options_.file) && is_workbook(files_.input(main_));
    const auto keep = [](std::optional<Sheet>& kept, std::optional<Sheet> found) {
      if (found) kept.emplace(*found);
    };
    keep(jobs_, sheet_for(options_.jobs, SheetRole::kJobs, all_in_one));
    keep(priority_,
         sheet_for(options_.priority, SheetRole::kPriority, all_in_one && !is_given(options_.jobs)));
    keep(capacities_,
         sheet_for(options_.capacities, SheetRole::kCapacities, all_in_one && !options_.capacity));
    keep(roster_, sheet_for(options_.roster, SheetRole::kRoster, all_in_one));
    for (const ConstraintColumns* kind : kConstraintColumns) {
      const ConstraintTable& table = kind->table;
      if (table.source == nullptr) continue;
      if (const auto sheet = sheet_for(options_.*table.source, table.role, all_in_one)) {
        constraint_sheets_.emplace_back(&table, *sheet);
      }
    }
  }

  void find_late_sheet() {
    const Source& late = options_.late;
    if (!agents_) {
      throw Error(concat(files_.input(main_).name(), " is not a table of the agents' choices, so ",
                         Setting{"late"}, " cannot add rows to it"));
    }
    if (!is_given(late) && late.sheet.empty()) {
      throw Error(concat("an option describes the table of ", Setting{"late"}, ", but there is none"));
    }
    if (describes_its_columns(late)) {
      throw Error(concat("the rows of ", Setting{"late"},
                         " are read as the agents' own, so only their sheet and their header can be told"));
    }
    const Table& table = files_.table(is_given(late) ? late : main_, late, SheetRole::kAgents);
    attempt_.cells += cell_count(table);
    late_.emplace(Sheet{.table = table, .told = late, .owners = Who::kAgents, .part = "late"});
  }

  void add_late_rows(const Reading& reading) {
    const Sheet earlier = *agents_;
    with_late_rows_ = join_late_rows(earlier, *late_, reading);
    agents_.emplace(Sheet{*with_late_rows_, earlier.told, earlier.owners, earlier.part});
  }

  void note_late_rows(Reading& reading) const {
    if (!reading.replaced_rows) {
      throw Error(concat(agents_->table.name(), " does not have its agents in rows, so ", Setting{"late"},
                         " cannot add to them"));
    }
    reading.notes.push_back(
        concat(late_->table.name(), ": its late answers were read with those of ", agents_->table.name()));
  }

  void look_at_sheets() const {
    for (const auto* sheet : {&agents_, &jobs_, &priority_, &capacities_, &roster_}) {
      if (*sheet) tables_->push_back(first_look(**sheet));
    }
    for (const auto& [kind, sheet] : constraint_sheets_) tables_->push_back(first_look(sheet));
  }

  /// Names from the other tables tell apart what the agents' table alone cannot.
  void gather_hints(Reading& reading) const {
    const auto peek = [&](auto look) {
      Reading scratch{options_};
      try {
        look(scratch);
      } catch (const Error&) {
        // The real reading reports it, or with more known names has nothing to report.
        return;
      }
    };
    peek([&](Reading& scratch) {
      if (!capacities_) return;
      ParsedTable parsed(*capacities_, scratch);
      Columns columns = take_naming(parsed, Who::kJobs).columns;
      for (Column* column : parsed.free_columns([](const Column& any) {
             return any.heading.names_somebody() && any.heading.about != Who::kAgents;
           })) {
        columns.push_back(column);
      }
      parsed.for_each_cell(parsed.rows, columns,
                           [&](Id /*row*/, Id /*at*/, std::string_view name) { reading.jobs.add(name); });
    });
    peek([&](Reading& scratch) {
      if (!jobs_) return;
      const TableLists jobs = read_lists(*jobs_, scratch);
      // A matrix may lie either way round, so its names may be of either side.
      if (jobs.layout == Layout::kMatrix) return;
      for (const JobRow& row : scratch.timetable.rows) reading.jobs.add(row.family);
      if (jobs.seats) reading.jobs.add(jobs.seats->jobs.table);
      if (!jobs.lists) return;
      reading.jobs.add(jobs.lists->owners.table);
      reading.agents.add(jobs.lists->choices->table);
    });
    peek([&](Reading& scratch) {
      if (priority_) reading.agents.add(read_merit_table(*priority_, scratch).agents.table);
    });
  }

  [[nodiscard]] PeriodNames possible_periods_of_jobs() const {
    PeriodNames periods;
    for (const auto* sheet : {&jobs_, &capacities_}) {
      if (!*sheet) continue;
      Reading scratch{options_};
      try {
        ParsedTable parsed(**sheet, scratch);
        add_possible_periods(parsed, periods);
      } catch (const Error&) {
        // The real reading reports it.
        continue;
      }
    }
    return periods;
  }

  /// A column to leave out goes by its number only if no table has that for a header.
  void find_ignored_headers(Reading& reading) const {
    const auto& names = options_.ignore_columns;
    const auto is_a_number = [](const std::string& name) { return !name.empty() && is_digit(name[0]); };
    if (std::none_of(names.begin(), names.end(), is_a_number)) return;
    std::vector<const Sheet*> others;
    for (const auto* sheet : {&jobs_, &priority_, &capacities_, &roster_}) {
      if (*sheet) others.push_back(&**sheet);
    }
    for (const auto& [kind, sheet] : constraint_sheets_) others.push_back(&sheet);
    for (const Sheet* sheet : others) {
      Reading scratch{options_};
      try {
        const ParsedTable parsed(*sheet, scratch);
      } catch (const Error&) {
        // The real reading reports it.
        continue;
      }
      reading.ignored.merge(scratch.ignored);
    }
  }

  NamedMarket read_agents(Reading& reading) {
    NamedMarket market;
    find_ignored_headers(reading);
    gather_hints(reading);
    reading.timetable.look_ahead = [this] { return possible_periods_of_jobs(); };
    if (late_ && !with_late_rows_) add_late_rows(reading);
    TableLists agents = read_lists(*agents_, reading);
    if (late_) note_late_rows(reading);
    market.agents = std::move(agents.lists).value();
    attempt_.judgement = judge_lists(market.agents, reading.findings, reading.jobs, sample_.has_value());
    if (agents.seats) market.seat_tables.push_back(std::move(*agents.seats));
    if (agents.holds_both_sides && !jobs_ && !priority_) {
      told_of_shared_table_ = with_what_is_left_out(options_.jobs, agents_->told);
      jobs_.emplace(Sheet{agents_->table, told_of_shared_table_, Who::kJobs, "jobs"});
    }
    // The hints were guesses. From here on only names that were really read count as known.
    reading.agents = {};
    reading.jobs = {};
    return market;
  }

  void add_tables(NamedMarket& market, Reading& reading) const {
    const std::string& name = agents_ ? agents_->table.name() : printable(main_.path);
    if (market.jobs && (jobs_ || priority_)) {
      throw Error(concat(name, " has the jobs' preferences already, so ", Setting{"jobs"}, " and ",
                         Setting{"priority"}, " do not apply"));
    }
    for (const auto& [kind, sheet] : constraint_sheets_) {
      if (kind->role == SheetRole::kSupervisors) note_supervisors(sheet.table, reading);
    }
    const bool had_seats = !market.seats.empty() || !market.seat_tables.empty();
    if (!agents_ && had_seats && capacities_) {
      throw Error(concat(name, " has capacities already, so ", Setting{"capacities"}, " does not apply"));
    }
    const bool has_more = jobs_ || priority_ || capacities_ || roster_ || !constraint_sheets_.empty();
    if (agents_ || has_more) market.key_of = name_key;
    if (has_more) {
      reading.agents.add(market.agents.owners.table);
      reading.jobs.add(market.jobs ? market.jobs->owners.table : market.agents.choices->table);
    }
    if (jobs_) {
      TableLists jobs = read_lists(*jobs_, reading);
      market.jobs = std::move(jobs.lists);
      if (jobs.seats) market.seat_tables.push_back(std::move(*jobs.seats));
    }
    if (priority_ && market.jobs) {
      throw Error(concat(priority_->table.name(), " and ", jobs_->table.name(),
                         " both give the jobs' preferences; keep one"));
    }
    if (priority_) market.merit = read_merit_table(*priority_, reading);
    if (capacities_) market.seat_tables.push_back(read_seat_table(*capacities_, reading));
    if (jobs_ && !market.jobs) refuse_supervisors_as_jobs(market, reading);
    const auto states_seats = [](const SeatTable& table) {
      return !table.seats.empty() && table.seats[0] != kNone;
    };
    if (options_.capacity && (!market.seats.empty() || std::any_of(market.seat_tables.begin(),
                                                                   market.seat_tables.end(), states_seats))) {
      throw Error(concat("the market has capacities already, so ", Setting{"capacity"}, " does not apply"));
    }
  }

  void add_constraints(NamedMarket& market, Reading& reading) const {
    if (roster_ || !constraint_sheets_.empty()) {
      if (market.jobs) reading.jobs.add(market.jobs->owners.table);
      for (const SeatTable& table : market.seat_tables) reading.jobs.add(table.jobs.table);
      add_names_of_sittings(market, reading);
    }
    // The roster comes first, since the other tables may name its people.
    if (roster_) read_roster(*roster_, reading);
    for (const auto& [kind, sheet] : constraint_sheets_) kind->read(sheet, reading);
    for (const ConstraintColumns* kind : kConstraintColumns) {
      if (kind->finish != nullptr) kind->finish(market, reading);
    }
    market.constraints = std::move(reading.constraints);
  }

  std::optional<Draft> finish_reading(NamedMarket& market, Reading& reading) const {
    // The other tables may name agents that a sample lacks.
    if (sample_) return std::nullopt;
    // The names are compared as they were chosen, before any period is added to them.
    std::vector<Message> misspelt;
    if (agents_ && !market.jobs && market.seat_tables.empty()) {
      warn_of_misspellings(market.agents.choices->table.names(), market.agents.lists, misspelt);
    }
    market.default_seats = options_.capacity;
    reading.closed = jobs_to_close(market, reading);
    reading.sizes = told_sizes(market, reading);
    part_into_sittings(market, reading);
    resize_jobs(market, reading.sizes);
    withdraw_agents(market, reading);
    add_quotas(market, reading);
    add_served_first(market, reading);
    for (const std::string& column : options_.keep_columns) {
      const auto& kept = market.constraints.kept;
      if (!reading.kept_by_number.contains(column) &&
          std::none_of(kept.begin(), kept.end(),
                       [&](const NamedColumn& each) { return name_key(each.header) == name_key(column); })) {
        throw Error(concat(Setting{"keep_columns"}, ": no table of agents has a column ", in_quotes(column)));
      }
    }
    for (const std::string& column : options_.ignore_columns) {
      if (!reading.ignored.contains(column)) {
        throw Error(concat(Setting{"ignore_columns"}, ": no table has a column ", in_quotes(column)));
      }
      reading.warnings.push_back(concat("the column ", in_quotes(column),
                                        " was left out, as asked; the result need not respect it"));
    }
    if (!reading.numbers_contradicted_by.parts().empty()) {
      reading.warnings.push_back(concat(
          Setting{"numbers", {std::string(name_of(options_.numbers))}},
          " was not applied where headers or values say otherwise: ", reading.numbers_contradicted_by));
    }
    for (const auto& more : {files_.warnings(), reading.warnings}) {
      market.warnings.insert(market.warnings.end(), more.begin(), more.end());
    }
    market.notes.insert(market.notes.end(), reading.notes.begin(), reading.notes.end());
    market.unranked = options_.unranked;
    Draft draft = resolve(std::move(market), reading.closed);
    draft.warnings.insert(draft.warnings.end(), misspelt.begin(), misspelt.end());
    if (!draft.notes.empty()) add_glance(draft);
    // Whoever hands in a spreadsheet thinks of people, not of agents.
    if (agents_ && reading.nouns.agent.empty()) reading.nouns.agent = "person";
    draft.origin = {.settings = settings_of(options_),
                    .encoding = options_.encoding,
                    .nouns = nouns_of(options_, reading.nouns)};
    return draft;
  }

  const ReadOptions& options_;
  std::vector<TableReading>* tables_;
  Files& files_;
  Purpose purpose_;
  Attempt& attempt_;
  std::optional<Table> sample_;
  std::optional<Table> with_late_rows_;
  /// For the jobs' lists, where the agents' table holds them too.
  Source told_of_shared_table_;
  const Source& main_;
  std::optional<Sheet> agents_, jobs_, priority_, capacities_, roster_, late_;
  std::vector<std::pair<const ConstraintTable*, Sheet>> constraint_sheets_;
};

}  // namespace

const Source& told_of_agents(const ReadOptions& options) {
  return describes_a_table(options.file) ? options.file : options.agents;
}

Attempt attempt_reading(const ReadOptions& options, Files& files, Purpose purpose,
                        std::vector<TableReading>* tables) {
  Attempt attempt;
  files.begin_again(options);
  if (tables != nullptr) tables->clear();
  try {
    check_options(options);
    attempt.draft = MarketAssembler(options, files, purpose, tables, attempt).read();
  } catch (const Error& error) {
    attempt.error = message_of(error);
  }
  return attempt;
}

}  // namespace detail

Market read(const ReadOptions& options) { return detail::read_worded(options, detail::as_field); }

Market read(const std::string& path) { return read(ReadOptions{.file = {path}}); }

}  // namespace popmatch
