// A table with a row for each agent and a column for each period, as report/timetable.cpp writes it.
#include <algorithm>

#include "constraints/periods.h"
#include "formats/not_chosen.h"
#include "formats/timetable.h"
#include "reading/saved.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

class SavedTimetable {
 public:
  SavedTimetable(const Table& table, const Source& told, MatchingCollector& collector, Result& result)
      : table_(table),
        told_(told),
        collector_(collector),
        result_(result),
        market_(data_of(result.market)),
        periods_(*market_.constraints.find<Periods>()),
        jobs_(market_.job_table(), name_key) {}

  bool read() {
    if (!find_header()) return false;
    find_columns();
    if (columns_.empty() || (columns_.front().column > 1 && name_key(table_.at(header_, 1)) == "job")) {
      return false;
    }
    warn_of_missing_periods();
    const Id agents = find_agents();
    for (Id row : Range{header_ + 1, table_.row_count()}) read_row(row, table_.raw(row, agents));
    result_.matching = collector_.take_matching(result_.filled);
    return true;
  }

 private:
  struct PeriodColumn {
    Id column;
    /// It is `kNone` for the jobs in no period.
    Id period;
  };

  /// Titles may stand above it.
  bool find_header() {
    const auto is_header = [&](Id row) {
      return told_.header ? table_.line(row) == *told_.header : table_.row(row).size() > 1;
    };
    while (header_ < table_.row_count() && !is_header(header_)) ++header_;
    if (header_ == table_.row_count()) return false;
    const std::string_view corner = table_.raw(header_, 0);
    return told_.header || corner == "agent" || corner == "Agent" || !collector_.knows(false, corner);
  }

  /// The first column of each name counts, since a kept column may repeat it.
  void find_columns() {
    const NameTable names(periods_.names);
    NameFinder finder(names, name_key);
    for (const Cell& cell : table_.row(header_)) {
      if (cell.column == 0) continue;
      const Id period = finder.find(cell.raw());
      const bool is_new = period != kNone && found_.insert(period).second;
      if (is_new) {
        columns_.push_back({cell.column, period});
      } else if (name_key(cell.text()) == name_key(kNoPeriod) && found_.insert(kNone).second) {
        columns_.push_back({cell.column, kNone});
      }
    }
  }

  void warn_of_missing_periods() {
    Examples missing;
    for (Id period : below(periods_.names.size())) {
      if (!found_.contains(period)) missing.add([&] { return in_quotes(periods_.names[period]); });
    }
    missing.warn(collector_.warnings, "the timetable has no column for these periods");
  }

  /// Unless it is named, it is the column before the periods that has the most agents.
  Id find_agents() {
    constexpr Id kRowsLookedAt = 100;
    if (!told_.name_column.empty()) return named_column();
    Id best = 0;
    Id most = 0;
    for (Id column : below(std::min(columns_.front().column, kRowsLookedAt))) {
      Id known = 0;
      for (Id row : Range{header_ + 1, std::min(table_.row_count(), header_ + kRowsLookedAt)}) {
        if (collector_.knows(false, table_.raw(row, column))) ++known;
      }
      if (known > most) best = column;
      most = std::max(most, known);
    }
    return best;
  }

  [[nodiscard]] Id named_column() const {
    for (const Cell& cell : table_.row(header_)) {
      if (name_key(cell.text()) == name_key(told_.name_column)) return cell.column;
    }
    for (Id column : below(table_.column_count())) {
      if (std::to_string(column + 1) == told_.name_column) return column;
    }
    throw Error(concat(table_.name(), ": there is no column ", in_quotes(told_.name_column)));
  }

  /// Exact spellings come first. It is `kNone` if the period has no such job.
  Id job_in_period(std::string_view name, Id period) {
    const std::string in_full = sitting_name(name, periods_.names[period]);
    const NameTable& exact = market_.job_table();
    for (Id job : {exact.find(name), exact.find(in_full)}) {
      if (job != kNone && periods_.has(period, job)) return job;
    }
    for (Id job : {jobs_.find(name), jobs_.find(in_full)}) {
      if (job != kNone && periods_.has(period, job)) return job;
    }
    return kNone;
  }

  void add_jobs(std::string_view cell, Id period, const MatchingCollector::Where& where, std::set<Id>& jobs) {
    if (trimmed(cell).empty()) return;
    if (period == kNone) {
      const auto is_job = [&](std::string_view name) { return collector_.knows(true, name); };
      if (!is_job(cell) && is_padding(name_key(cell))) return;
      for (std::string_view name : split_jobs(cell, is_job)) jobs.insert(collector_.find(true, name, where));
      return;
    }
    const Id job = job_in_period(cell, period);
    jobs.insert(job);
    if (job != kNone || is_padding(name_key(cell))) return;
    collector_.add_problem(where, [&] {
      return concat("the period ", in_quotes(periods_.names[period]), " has no job ", in_quotes(cell));
    });
  }

  void read_row(Id row, std::string_view name) {
    const MatchingCollector::Where where = [&table = table_, row] { return table.where(row); };
    // A job that lies in several periods stands under each.
    std::set<Id> jobs;
    const auto cells = table_.row(row);
    for (const Cell& cell : cells) {
      const auto at = std::partition_point(columns_.begin(), columns_.end(),
                                           [&](PeriodColumn each) { return each.column < cell.column; });
      if (at != columns_.end() && at->column == cell.column) add_jobs(cell.raw(), at->period, where, jobs);
    }
    jobs.erase(kNone);
    if (jobs.empty() && trimmed(name).empty()) return;
    const Id agent = collector_.find(false, name, where);
    if (agent == kNone) return;
    if (jobs.empty()) collector_.place(name, std::nullopt, where);
    const bool has_filled = std::any_of(cells.begin(), cells.end(),
                                        [](const Cell& cell) { return cell.text().ends_with(kNotChosen); });
    for (Id job : jobs) {
      collector_.place(name, market_.job_names[job], where);
      if (has_filled && market_.rank_of_job(agent, job) == 0 && !market_.constraints.pins.has(agent, job)) {
        result_.filled.push_back({AgentId{agent}, JobId{job}});
      }
    }
  }

  const Table& table_;
  const Source& told_;
  MatchingCollector& collector_;
  Result& result_;
  const MarketData& market_;
  const Periods& periods_;
  NameFinder jobs_;
  Id header_ = 0;
  /// From left to right.
  std::vector<PeriodColumn> columns_;
  /// The periods of those columns.
  std::set<Id> found_;
};

}  // namespace

bool read_timetable(const Table& table, const Source& told, MatchingCollector& collector, Result& result) {
  const bool has_periods = data_of(result.market).constraints.find<Periods>() != nullptr;
  if (!has_periods || table.fault || !told.columns.empty()) return false;
  return SavedTimetable(table, told, collector, result).read();
}

}  // namespace popmatch::detail
