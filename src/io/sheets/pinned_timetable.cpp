#include "sheets/pinned_timetable.h"

#include "formats/timetable.h"
#include "sheets/constraint_tables.h"
#include "sheets/people.h"

namespace popmatch::detail {
namespace {

/// The periods that are known when the pins are read: those of the tables, or those of a whole market.
class KnownPeriods {
 public:
  explicit KnownPeriods(const Reading& reading) : reading_(reading) {
    for (const NamedPeriod& period : reading.constraints.periods) {
      name_of_key_.emplace(name_key(period.name.name), period.name.name);
      std::set<std::string, std::less<>>& jobs = stated_jobs_[period.name.name];
      for (const Cited& job : period.jobs) jobs.insert(job.name);
    }
  }

  /// As the market spells it. It is empty if the header names none.
  [[nodiscard]] std::string named_by(std::string_view header) const {
    if (stated_jobs_.contains(header)) return std::string(header);
    if (const auto found = name_of_key_.find(name_key(header)); found != name_of_key_.end()) {
      return found->second;
    }
    const PeriodNames& of_tables = reading_.timetable.periods;
    return of_tables.has(header) ? of_tables[of_tables.find(header)] : "";
  }

  /// The full name of the job that a cell names, if it runs in the period.
  [[nodiscard]] std::optional<std::string> job_in(const std::string& period, std::string_view cell) const {
    const auto stated = stated_jobs_.find(period);
    if (stated != stated_jobs_.end() && stated->second.contains(cell)) return std::string(cell);
    const std::string in_full = sitting_name(cell, period);
    if (reading_.jobs.has(in_full)) return in_full;
    if (cell.ends_with(sitting_name("", period))) return std::string(cell);
    return std::nullopt;
  }

 private:
  const Reading& reading_;
  std::map<std::string, std::string> name_of_key_;
  std::map<std::string, std::set<std::string, std::less<>>, std::less<>> stated_jobs_;
};

/// The line of the header, or 0 if this is no timetable. Titles may stand above it.
Id line_of_timetable_header(const Sheet& sheet, const Reading& reading, const KnownPeriods& periods) {
  const Table& table = sheet.table;
  for (Id row : below(table.row_count())) {
    const auto cells = table.row(row);
    if (sheet.told.header ? table.line(row) != *sheet.told.header : cells.size() < 2) continue;
    const auto names_period = [&](const Cell& cell) {
      return cell.column > 0 && !periods.named_by(cell.text()).empty();
    };
    const bool is_ours = name_key(table.at(row, 0)) == "agent";
    const bool is_data = !sheet.told.header && !is_ours && reading.agents.has(table.at(row, 0));
    const bool has_a_row_for_each_pair = name_key(table.at(row, 1)) == "job";
    if (is_data || has_a_row_for_each_pair || std::none_of(cells.begin(), cells.end(), names_period)) {
      return 0;
    }
    return table.line(row);
  }
  return 0;
}

struct PinnedColumn {
  Column* column;
  /// It is empty for the jobs in no period.
  std::string period;
};

/// The first column of each name counts, since a kept column may repeat it.
std::vector<PinnedColumn> take_period_columns(ParsedTable& parsed, const KnownPeriods& periods) {
  std::vector<PinnedColumn> found;
  std::set<std::string> seen;
  for (Column* column : parsed.free_columns([](const Column& each) { return each.index > 0; })) {
    const std::string period = periods.named_by(column->header);
    const bool holds_jobs = !period.empty() || name_key(column->header) == name_key(kNoPeriod);
    if (!holds_jobs || !seen.insert(period).second) continue;
    column->taken = true;
    found.push_back({column, period});
  }
  return found;
}

std::set<std::string> jobs_in_row(const ParsedTable& parsed, Id row, const std::vector<PinnedColumn>& columns,
                                  const KnownPeriods& periods) {
  const auto is_job = [&](std::string_view name) { return parsed.reading.jobs.has(name); };
  std::set<std::string> jobs;
  std::set<std::string_view> understood;
  std::vector<std::pair<std::string_view, std::string_view>> misplaced;
  for (const auto& [column, period] : columns) {
    const std::string_view cell = parsed.table.at(row, column->index);
    if (is_padding(cell) && !is_job(cell)) continue;
    if (period.empty()) {
      for (std::string_view name : split_jobs(cell, is_job)) jobs.emplace(name);
    } else if (const auto job = periods.job_in(period, cell)) {
      jobs.insert(*job);
      understood.insert(cell);
    } else {
      misplaced.emplace_back(cell, period);
    }
  }
  for (const auto& [cell, period] : misplaced) {
    // Where periods overlap, a job also stands under those that are not its own.
    if (understood.contains(cell) || jobs.contains(std::string(cell))) continue;
    throw Error(
        concat(parsed.table.where(row), ": the period ", in_quotes(period), " has no job ", in_quotes(cell)));
  }
  return jobs;
}

}  // namespace

bool read_pinned_timetable(const Sheet& sheet, Reading& reading) {
  if (!sheet.told.columns.empty()) return false;
  const KnownPeriods periods(reading);
  const Id header = line_of_timetable_header(sheet, reading, periods);
  if (header == 0) return false;
  Source told = with_header_settled(sheet, reading);
  told.header = header;
  ParsedTable parsed({sheet.table, told, Who::kAgents, sheet.part}, reading);
  if (parsed.rows.empty()) return true;
  const std::vector<PinnedColumn> columns = take_period_columns(parsed, periods);
  const Naming naming = take_naming(parsed, Who::kAgents);
  for (Id row : parsed.rows) {
    const Cited agent = parsed.table.cite(naming.name_in(parsed.table, row), row);
    for (const std::string& job : jobs_in_row(parsed, row, columns, periods)) {
      reading.constraints.pins.push_back({agent, parsed.table.cite(job, row)});
    }
  }
  Columns of_jobs;
  for (const PinnedColumn& each : columns) of_jobs.push_back(each.column);
  parsed.finish(concat("the pins; ", titles(naming.columns), " names the agents, and ", titles(of_jobs),
                       " their jobs in those periods"));
  return true;
}

}  // namespace popmatch::detail
