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
  SavedTimetable(const Table& table, const Source& told, MatchingCollector& collector, const Market& market)
      : table_(table),
        told_(told),
        collector_(collector),
        market_(data_of(market)),
        periods_(*market_.constraints.find<Periods>()),
        jobs_(market_.job_table(), name_key) {}

  bool read(Result& result) {
    if (!find_periods()) return false;
    const Id agents = find_agents();
    for (Id row : Range{header_ + 1, table_.row_count()}) read_row(row, table_.raw(row, agents), result);
    result.matching = collector_.take_matching(result.filled);
    return true;
  }

  std::optional<std::vector<EarlierPlacement>> placements() {
    if (!find_periods()) return std::nullopt;
    const Id agents = find_agents();
    std::vector<EarlierPlacement> placements;
    for (Id row : Range{header_ + 1, table_.row_count()}) {
      const std::string_view agent = table_.raw(row, agents);
      if (!trimmed(agent).empty()) add_placements(row, agent, placements);
    }
    return placements;
  }

 private:
  struct PeriodColumn {
    Id column;
    /// It is `kNone` for the jobs in no period.
    Id period;
  };

  /// Returns false if the table is no timetable.
  bool find_periods() {
    if (!find_header()) return false;
    find_columns();
    if (columns_.empty() || (columns_.front().column > 1 && name_key(table_.at(header_, 1)) == "job")) {
      return false;
    }
    warn_of_missing_periods();
    return true;
  }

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

  /// Calls `visit(cell, period)` for the row's cells under the periods.
  template <class Visit>
  void for_each_period(Id row, Visit visit) const {
    for (const Cell& cell : table_.row(row)) {
      const auto at = std::partition_point(columns_.begin(), columns_.end(),
                                           [&](PeriodColumn each) { return each.column < cell.column; });
      if (at != columns_.end() && at->column == cell.column) visit(cell.raw(), at->period);
    }
  }

  [[nodiscard]] bool has_filled(Id row) const {
    const auto cells = table_.row(row);
    return std::any_of(cells.begin(), cells.end(),
                       [](const Cell& cell) { return cell.text().ends_with(kNotChosen); });
  }

  [[nodiscard]] bool is_unchosen(Id agent, Id job) const {
    return market_.rank_of_job(agent, job) == 0 && !market_.constraints.pins.has(agent, job);
  }

  /// A job that the market lacks is named with its period, as a sitting is.
  std::vector<std::string> names_of_jobs(std::string_view cell, Id period) {
    const Id job = period == kNone ? kNone : job_in_period(cell, period);
    if (job != kNone) return {std::string(market_.job_names[job])};
    const auto is_job = [&](std::string_view name) { return collector_.knows(true, name); };
    if (is_job(cell)) return {std::string(cell)};
    if (is_padding(name_key(cell))) return {};
    if (period != kNone) return {sitting_name(trimmed(cell), periods_.names[period])};
    const std::vector<std::string_view> names = split_jobs(cell, is_job);
    return {names.begin(), names.end()};
  }

  void add_placements(Id row, std::string_view name, std::vector<EarlierPlacement>& placements) {
    const std::size_t before = placements.size();
    const auto where = [&] { return table_.where(row); };
    const bool may_be_filled = has_filled(row) && collector_.knows(false, name);
    for_each_period(row, [&](std::string_view cell, Id period) {
      for (std::string& job : names_of_jobs(cell, period)) {
        const Id known = jobs_.find(job);
        const bool was_filled =
            may_be_filled && known != kNone && is_unchosen(collector_.find(false, name, where), known);
        placements.push_back({.agent = std::string(name), .job = std::move(job), .was_filled = was_filled});
      }
    });
    if (placements.size() == before) placements.push_back({.agent = std::string(name)});
  }

  void read_row(Id row, std::string_view name, Result& result) {
    const MatchingCollector::Where where = [&table = table_, row] { return table.where(row); };
    // A job that lies in several periods stands under each.
    std::set<Id> jobs;
    for_each_period(row, [&](std::string_view cell, Id period) { add_jobs(cell, period, where, jobs); });
    jobs.erase(kNone);
    if (jobs.empty() && trimmed(name).empty()) return;
    const Id agent = collector_.find(false, name, where);
    if (agent == kNone) return;
    if (jobs.empty()) collector_.place(name, std::nullopt, where);
    const bool may_be_filled = has_filled(row);
    for (Id job : jobs) {
      collector_.place(name, market_.job_names[job], where);
      if (may_be_filled && is_unchosen(agent, job)) result.filled.push_back({AgentId{agent}, JobId{job}});
    }
  }

  const Table& table_;
  const Source& told_;
  MatchingCollector& collector_;
  const MarketData& market_;
  const Periods& periods_;
  NameFinder jobs_;
  Id header_ = 0;
  /// From left to right.
  std::vector<PeriodColumn> columns_;
  /// The periods of those columns.
  std::set<Id> found_;
};

bool may_be_timetable(const Table& table, const Source& told, const Market& market) {
  return data_of(market).constraints.find<Periods>() != nullptr && !table.fault && told.columns.empty();
}

}  // namespace

bool read_timetable(const Table& table, const Source& told, MatchingCollector& collector, Result& result) {
  return may_be_timetable(table, told, result.market) &&
         SavedTimetable(table, told, collector, result.market).read(result);
}

std::optional<std::vector<EarlierPlacement>> placements_in_timetable(const Table& table, const Source& told,
                                                                     const Market& market,
                                                                     MatchingCollector& collector) {
  if (!may_be_timetable(table, told, market)) return std::nullopt;
  return SavedTimetable(table, told, collector, market).placements();
}

}  // namespace popmatch::detail
