// What the tables say about periods. reading/sittings.h makes the jobs and the constraints from it.
#pragma once

#include <functional>

#include "formats/timetable.h"
#include "market/named_constraints.h"
#include "sheets/period_names.h"

namespace popmatch::detail {

/// Every job may run in each of an option's periods, and every agent has a list for each of its table's.
inline constexpr Id kMostPeriods = 100;
/// A table of jobs may name more, since each job has only its own.
inline constexpr Id kMostPeriodsOfJobs = 2'000;

/// When the job of one row runs.
struct JobRow {
  /// As the table's other columns cite it. Rows of one name have their periods added to it.
  Cited job;
  /// The name that agents choose it by, and the one that its sittings' names begin with.
  std::string family{};
  std::string stem{};
  /// Ids of `Timetable::periods`.
  std::vector<Id> periods{};
  /// Whether the row says no for every period, rather than nothing.
  bool never_runs = false;
};

struct Timetable {
  PeriodNames periods{};
  /// Whether `ReadOptions::periods` gave them, and so no table may add to them.
  bool are_told = false;
  std::vector<JobRow> rows{};
  /// Where the agents have a list for each period: for each entry of their lists, its period.
  bool has_lists = false;
  Array<Id> period_of_entry{};
  Message where_lists_are{};
  /// Looks into the jobs' tables for what may be periods. It is only called where the agents' table may have
  /// some.
  std::function<PeriodNames()> look_ahead{};
  /// The question about a column that seems to say when the jobs run, for a market with several places.
  std::optional<Message> unread{};

  [[nodiscard]] bool is_in_force() const { return are_told || has_lists || !rows.empty(); }

  /// The id of a period that a table names. Throws `Error` if it may not be added.
  Id add_period(std::string_view name, const Location& where, Id most);
};

/// Those of `ReadOptions::periods`. Throws `Error` unless it is a count or a list of different names.
Timetable timetable_of_option(std::string_view periods);

}  // namespace popmatch::detail
