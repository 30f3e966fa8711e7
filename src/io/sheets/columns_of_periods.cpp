#include "sheets/columns_of_periods.h"

#include <algorithm>
#include <map>

#include "sheets/constraint_columns.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// Whether most of its cells name a day, or a time if `times_count`.
bool holds_periods(const ParsedTable& parsed, const Column& column, bool times_count) {
  // Words are slow to understand, and a table may have many columns of names.
  constexpr std::size_t kMissesThatSettleIt = 10;
  std::size_t misses = 0;
  std::size_t hits = 0;
  for (Id row : parsed.first_rows(kNameSampleRows)) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (is_padding(text)) continue;
    const bool is_hit = HeaderWords(text).any("days") || (times_count && has_clock_time(text));
    ++(is_hit ? hits : misses);
    if (misses > hits + kMissesThatSettleIt) break;
  }
  return hits > misses;
}

bool header_says_when(const Column& column, bool times_count) {
  const HeaderWords words(column.header);
  const bool says_when = words.any("periods") || words.any("days") || (times_count && words.any("times"));
  return says_when && words.only("periods", "days", "times", "period_filler", "jobs", "ids");
}

bool holds_only_marks(const ParsedTable& parsed, const Column& column) {
  return !column.header.empty() && std::all_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    return parse_yes_or_no(parsed.table.at(row, column.index)).has_value();
  });
}

/// Numbers under "Hours" or "Sessions" more likely say how long a job takes.
bool may_be_a_length(const Column& column) {
  const std::string key = name_key(column.header);
  return column.role == Role::kUnused && column.numeric == column.filled &&
         (key.ends_with('s') || HeaderWords(key).any("ids"));
}

bool agents_take_several(const Reading& reading) {
  const NamedConstraints& constraints = reading.constraints;
  const Id implied = reading.timetable.is_in_force() ? reading.timetable.periods.size() : 1;
  Id most = reading.options.places.value_or(implied);
  for (const auto& [agent, places] : constraints.places) most = std::max(most, places);
  for (Id places : constraints.places_by_id) most = std::max(most, places);
  return most > 1;
}

/// Finds the columns of periods in a table of jobs, and reads them.
class PeriodsOfJobs {
 public:
  PeriodsOfJobs(ParsedTable& parsed, const Naming& naming)
      : parsed_(parsed), naming_(naming), timetable_(parsed.reading.timetable) {}

  void find() && {
    choose_columns();
    if (columns_.empty() || !(is_asked_for() || some_job_runs_again())) return;
    for (const Column* column : columns_) {
      if (are_marks_ || !may_be_a_length(*column)) continue;
      parsed_.fail(concat(column->title(), " may say when the jobs run, or for how long. Give ",
                          parsed_.ignoring(*column), " to go on without it, or ",
                          parsed_.giving(*column, "period"), " if it says when"));
    }
    RowPeriods& found = parsed_.periods;
    found = {.columns = columns_, .are_marks = are_marks_};
    found.jobs.resize(parsed_.table.row_count());
    for (Column* column : columns_) {
      column->taken = true;
      column->role = Role::kPeriod;
      if (are_marks_) add_period(name_of_marks(*column), parsed_.head.header);
    }
    for (Id row : parsed_.rows) read_row(row, found.jobs[row]);
    if (parsed_.sheet.told.repeats != Repeats::kSeparate) label_rows_of_one_name();
  }

 private:
  void choose_columns() {
    const auto is_marks = [&](const Column& column) { return holds_only_marks(parsed_, column); };
    columns_ = parsed_.with_role(Role::kPeriod);
    if (!columns_.empty()) {
      const bool may_be_marks = columns_.size() > 1 || names_a_period(columns_[0]->header);
      are_marks_ = may_be_marks && every_column(columns_, is_marks);
      return;
    }
    if (!parsed_.has_header()) return;
    const Columns headed = parsed_.free_columns([&](const Column& column) {
      return column.role == Role::kUnused && !parsed_.reading.agents.has(column.label) &&
             (timetable_.periods.has(column.label) || names_a_period(column.label));
    });
    are_marks_ = headed.size() > 1 && only_those(headed, is_marks).size() > 1;
    columns_ = are_marks_ ? headed : likely_period_columns(parsed_);
    if (are_marks_) return;
    // Under a day's name stand its marks or its seats, and never periods.
    std::erase_if(columns_, [&](const Column* column) { return is_among(*column, headed); });
  }

  [[nodiscard]] bool is_asked_for() const {
    const Reading& reading = parsed_.reading;
    // Noughts and ones would pass for minimums, or for a grid.
    const bool are_digits =
        are_marks_ && any_column(columns_, [](const Column& each) { return each.numeric > 0; });
    return columns_[0]->role == Role::kPeriod || timetable_.is_in_force() || reading.options.same_job_again ||
           agents_take_several(reading) || are_digits;
  }

  [[nodiscard]] bool some_job_runs_again() const {
    // A form's later answer replaces its earlier one.
    const bool rows_are_sittings =
        parsed_.sheet.told.repeats == Repeats::kAuto &&
        (parsed_.sheet.part == "capacities" || parsed_.free_columns(Meaning::kTimestamp).empty());
    std::map<std::string, std::vector<std::string>> first_periods;
    for (Id row : parsed_.rows) {
      const std::vector<std::string> periods = names_in_row(row);
      // A course on "Mon/Wed 9:00" may well meet on both days.
      if (periods.size() > 1 && !has_clock_time(periods[0])) return true;
      const std::string name = name_key(naming_.name_in(parsed_.table, row));
      if (!rows_are_sittings || periods.empty() || name.empty()) continue;
      if (first_periods.emplace(name, periods).first->second != periods) return true;
    }
    return false;
  }

  static std::string name_of_marks(const Column& column) {
    std::string name = column.label;
    std::replace(name.begin(), name.end(), '_', ' ');
    return name;
  }

  /// Several columns, such as a day and a time, name a period together.
  [[nodiscard]] std::vector<std::string> names_in_row(Id row) const {
    std::vector<std::string> names;
    for (const Column* column : columns_) {
      const std::string_view text = parsed_.table.at(row, column->index);
      if (are_marks_) {
        if (parse_yes_or_no(text) == true) names.push_back(name_of_marks(*column));
      } else if (!is_padding(text) || text == "0") {
        names = combined(names, periods_in_cell(text));
      }
    }
    return names;
  }

  static std::vector<std::string> combined(const std::vector<std::string>& days,
                                           const std::vector<std::string>& times) {
    if (days.empty()) return times;
    std::vector<std::string> both;
    for (const std::string& day : days) {
      for (const std::string& time : times) {
        // One more than the limit is enough to be refused.
        if (both.size() <= kMostPeriodsOfJobs) both.push_back(concat(day, " ", time));
      }
    }
    return both;
  }

  Id add_period(std::string_view name, Id row) {
    return timetable_.add_period(name, parsed_.table.where(row), kMostPeriodsOfJobs);
  }

  void check_row(Id row) const {
    const auto text_under = [&](const Column& column) { return parsed_.table.at(row, column.index); };
    const bool says_anything =
        any_column(columns_, [&](const Column& each) { return !is_padding(text_under(each)); });
    for (const Column* column : columns_) {
      const std::string_view text = text_under(*column);
      const auto refuse = [&](const Message& cause) {
        throw Error(concat(parsed_.table.where(row), ": ", cause, ", or give ", parsed_.ignoring(*column),
                           " to go on without the column"));
      };
      const std::string cell = concat(in_quotes(text), " under ", column->title());
      if (are_marks_ && !parse_yes_or_no(text)) refuse(concat(cell, " is neither yes nor no. Write 1 or 0"));
      if (are_marks_) continue;
      if (HeaderWords(text).any("every_period")) {
        refuse(concat(cell, " names no period. List those that it means"));
      }
      if (says_anything && text.empty()) {
        refuse(concat("this row has nothing under ", column->title(),
                      ", and so only a part of a period. Fill it in"));
      }
    }
  }

  void read_row(Id row, RowPeriods::OfJob& job) {
    check_row(row);
    job.name = tidy_name(naming_.name_in(parsed_.table, row));
    for (const std::string& name : names_in_row(row)) job.periods.push_back(add_period(name, row));
    std::sort(job.periods.begin(), job.periods.end());
    job.periods.erase(std::unique(job.periods.begin(), job.periods.end()), job.periods.end());
  }

  /// Each such row has its own seats and limits, and so needs its own name.
  void label_rows_of_one_name() {
    std::vector<RowPeriods::OfJob>& jobs = parsed_.periods.jobs;
    std::map<std::string, std::vector<Id>> rows_of_name;
    for (Id row : parsed_.rows) {
      if (!jobs[row].name.empty()) rows_of_name[name_key(jobs[row].name)].push_back(row);
    }
    for (const auto& [key, rows] : rows_of_name) {
      const std::vector<Id>& first = jobs[rows[0]].periods;
      if (std::all_of(rows.begin(), rows.end(), [&](Id row) { return jobs[row].periods == first; })) continue;
      for (Id row : rows) {
        if (jobs[row].periods.empty()) {
          throw Error(concat(parsed_.table.where(row), ": ", in_quotes(jobs[row].name),
                             " has a period in another row, but none in this one"));
        }
        for (Id period : jobs[row].periods) {
          jobs[row].label += concat(jobs[row].label.empty() ? "" : ", ", timetable_.periods[period]);
        }
      }
    }
  }

  ParsedTable& parsed_;
  const Naming& naming_;
  Timetable& timetable_;
  Columns columns_;
  bool are_marks_ = false;
};

/// Such a column does no harm while each agent takes one job.
void note_unread_periods(ParsedTable& parsed, const NamedRows& /*named*/, std::string& /*note*/) {
  Timetable& timetable = parsed.reading.timetable;
  const Columns columns = likely_period_columns(parsed);
  if (columns.empty() || timetable.unread) return;
  Setting way_past = parsed.ignoring(*columns[0]);
  for (const Column* column : std::span(columns).subspan(1)) {
    const bool goes_by_header = parsed.ignoring(*column).name == "ignore_columns";
    if (goes_by_header && way_past.name == "ignore_columns") way_past.values.push_back(column->header);
  }
  const Message lead = concat(parsed.table.where(parsed.has_header() ? parsed.head.header : 0), ": ",
                              titles(columns), " seems to name periods");
  const Setting as_periods = parsed.giving(*columns[0], "period");
  const bool is_of_jobs = parsed.sheet.owners == Who::kJobs;
  timetable.unread =
      concat(lead, ", which matter since agents take several jobs. Give ", as_periods, " if each row ",
             is_of_jobs ? "says when its job runs" : "has the choices for its period", ", or ", way_past,
             " to go on without it");
  if (!is_of_jobs || may_be_a_length(*columns[0]) || agents_take_several(parsed.reading)) return;
  parsed.reading.warnings.push_back(concat(
      lead, ", but each agent gets just one job. For a job in each period, give ",
      columns.size() == 1 ? Message(as_periods) : concat(Setting{"places"}, " with the number of periods")));
}

void take_periods_beside_jobs(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  note_unread_periods(parsed, jobs, note);
  const RowPeriods& found = parsed.periods;
  if (found.jobs.empty()) return;
  note += concat("; ", titles(found.columns), " gives the periods");
  for (Id row : jobs.rows) {
    if (jobs.id_of_row[row] == kNone) continue;
    const RowPeriods::OfJob& own = found.jobs[row];
    const Cited job = jobs.cite(parsed.table, row);
    const std::string added = sitting_name("", own.label);
    const bool is_labelled = !own.label.empty() && job.name.ends_with(added);
    parsed.reading.timetable.rows.push_back(
        {.job = job,
         .family = own.name,
         .stem = job.name.substr(0, job.name.size() - (is_labelled ? added.size() : 0)),
         .periods = own.periods,
         .never_runs = found.are_marks && own.periods.empty()});
  }
}

void ask_about_unread_periods(const NamedMarket& /*market*/, Reading& reading) {
  if (reading.timetable.unread && agents_take_several(reading)) throw Error(*reading.timetable.unread);
}

}  // namespace

Columns likely_period_columns(ParsedTable& parsed) {
  // Beside an agent, a time is that of its answer, and a semester is its class.
  const bool is_of_jobs = parsed.sheet.owners == Who::kJobs;
  const bool is_a_form = any_column(parsed.free_columns(Meaning::kTimestamp),
                                    [](const Column& column) { return !header_says_when(column, true); });
  return parsed.free_columns([&](const Column& column) {
    if (column.filled == 0 || column.role != Role::kUnused || column.heading.is_commentary) return false;
    if (column.is(Meaning::kChoice) || parsed.reading.agents.has(column.label)) return false;
    if (column.is(Meaning::kTimestamp) && (!is_of_jobs || is_a_form)) return false;
    if (column.is(Meaning::kMetadata) && !is_of_jobs) return false;
    return header_says_when(column, is_of_jobs) || holds_periods(parsed, column, is_of_jobs);
  });
}

void find_periods_of_jobs(ParsedTable& parsed, const Naming& naming) { PeriodsOfJobs(parsed, naming).find(); }

void add_possible_periods(ParsedTable& parsed, PeriodNames& periods) {
  take_naming(parsed, Who::kJobs);
  Columns columns = parsed.with_role(Role::kPeriod);
  if (columns.empty()) columns = likely_period_columns(parsed);
  parsed.for_each_cell(parsed.rows, columns, [&](Id /*row*/, Id /*at*/, std::string_view text) {
    for (const std::string& name : periods_in_cell(text)) periods.intern(name);
  });
  for (const Column* column :
       parsed.free_columns([&](const Column& any) { return holds_only_marks(parsed, any); })) {
    periods.intern(column->label);
  }
}

std::optional<Setting> answer_of_period_marks(ParsedTable& parsed, const Column& first) {
  Id end = first.index;
  for (const Column* column : parsed.free_columns(Meaning::kOther)) {
    if (column->index == end && holds_only_marks(parsed, *column)) ++end;
  }
  if (end < first.index + 2) return std::nullopt;
  return Setting{"roles",
                 {concat(std::to_string(first.index + 1), "-", std::to_string(end)), "period"},
                 parsed.sheet.part};
}

const ConstraintColumns kColumnsOfPeriods{
    .beside_jobs = take_periods_beside_jobs,
    .beside_agents = note_unread_periods,
    .finish = ask_about_unread_periods,
};

}  // namespace popmatch::detail
