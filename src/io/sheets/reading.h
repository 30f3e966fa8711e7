// What the readers of one market's tables share.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "market/named_constraints.h"
#include "market/origin.h"
#include "popmatch/inspect.h"
#include "popmatch/read.h"
#include "sheets/attribute.h"
#include "sheets/findings.h"
#include "sheets/heading.h"
#include "sheets/spellings.h"
#include "sheets/table.h"
#include "sheets/timetable.h"
#include "sheets/values.h"

namespace popmatch::detail {

/// A column beside the jobs that limits some of their agents.
struct QuotaColumn {
  Cited header;
  /// The answer that goes on without it.
  Setting way_past;
  /// Each job that has a limit, with its cell.
  std::vector<std::pair<Cited, std::string>> cells{};
};

/// What `ReadOptions::seats` says of one job.
struct ToldSize {
  Cited job;
  Id seats = 0;
  /// If there is none, the job keeps its minimum, and its leave to close.
  std::optional<Id> minimum{};
  bool may_close = false;
};

struct Reading {
  const ReadOptions& options;
  /// Whether `options.numbers` overrules what a table's headers and values say.
  bool numbers_overrule = false;
  bool numbers_agreed = false;
  Message numbers_contradicted_by{};
  KnownNames agents{};
  KnownNames jobs{};
  std::set<std::string> ignored{};
  /// Those of `options.keep_columns` that were found as numbers or ranges.
  std::set<std::string> kept_by_number{};
  std::vector<std::string> notes{};
  std::vector<Message> warnings{};
  NamedConstraints constraints{};
  Scale scale{options.scale, options.unacceptable};
  /// Those of the supervisors' table.
  KnownNames supervisors{};
  std::vector<Attribute> attributes{};
  Nouns nouns{};
  /// Each job that only some may take, with the cell that says who.
  std::vector<std::pair<Cited, std::string>> eligible{};
  Timetable timetable = timetable_of_option(options.periods);
  std::vector<QuotaColumn> quota_columns{};
  /// Each is two agents who may not share a job.
  std::vector<CitedPair> apart{};
  /// By the key of a job that was parted into groups, their names.
  std::map<std::string, std::vector<std::string>> groups{};
  /// The jobs that get no seats.
  std::vector<Cited> closed{};
  std::vector<ToldSize> sizes{};
  /// The rows of the agents' table that gave way to late ones. It is set once those were read as agents'
  /// rows.
  std::optional<std::set<Id>> replaced_rows{};
  /// Where to note how each table was understood, if anywhere.
  std::vector<TableReading>* tables = nullptr;
  /// Whether an answer is being tried. Checks that its options silence then still note what they find.
  bool is_trial = false;
  Findings findings{};

  [[nodiscard]] const KnownNames& known(Who who) const { return who == Who::kAgents ? agents : jobs; }
};

/// A table with its part in the market.
struct Sheet {
  const Table& table;
  const Source& told;
  /// Whose names its rows are expected to begin with.
  Who owners;
  /// Its field of `ReadOptions`, such as "jobs".
  std::string_view part;

  [[nodiscard]] Setting setting(std::string_view name, std::string_view value = {}) const {
    return {name, value.empty() ? std::vector<std::string>() : std::vector{std::string(value)}, part};
  }
};

}  // namespace popmatch::detail
