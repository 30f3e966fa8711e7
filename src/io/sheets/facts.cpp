#include "sheets/facts.h"

#include <map>

#include "bytes/unicode.h"
#include "market/limits.h"
#include "sheets/spellings.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

bool says_yes(const Frame& frame, Id row, const Column& column) {
  const std::string_view text = frame.table.at(row, column.index);
  if (const auto answer = parse_yes_or_no(text)) return *answer;
  throw Error(
      concat(frame.table.where(row), ": ", in_quotes(text), " under ", column.title(), " must be yes or no"));
}

/// Limits that stand beside each of a supervisor's jobs.
class SupervisorsBesideJobs {
 public:
  SupervisorsBesideJobs(Frame& frame, std::string& how)
      : frame_(frame),
        columns_{take_fact(frame, Fact::kSupervisorCapacity, how, "their capacities"),
                 take_fact(frame, Fact::kSupervisorMinimum, how, "their minimums"),
                 take_fact(frame, Fact::kOpenJobs, how, "their limits on open jobs")} {}

  void add(Id row, const Cited& name) {
    if (columns_ == std::array<Column*, 3>{}) return;
    Limits& limits = limits_.try_emplace(name_key(name.name), Limits{name}).first->second;
    for (Id at : below(columns_.size())) {
      const auto stated = count_in(frame_, row, columns_[at]);
      if (stated && limits.counts[at].value_or(*stated) != *stated) {
        throw Error(concat(frame_.table.where(row), ": ", in_quotes(name.name), " has both ",
                           number(*limits.counts[at]), " and ", number(*stated), " under ",
                           columns_[at]->title()));
      }
      if (stated) limits.counts[at] = stated;
    }
  }

  void refuse_without_name(Id row) const {
    for (const Column* column : columns_) {
      if (count_in(frame_, row, column)) {
        throw Error(concat(frame_.table.where(row), ": this row has a number under ", column->title(),
                           ", but no supervisor"));
      }
    }
  }

  void declare() const {
    for (const auto& [key, limits] : limits_) {
      frame_.reading.constraints.supervisors.push_back(
          {limits.name,
           {limits.counts[0].value_or(kNone), limits.counts[1].value_or(0),
            limits.counts[2].value_or(kNone)}});
    }
  }

 private:
  struct Limits {
    Cited name;
    std::array<std::optional<Id>, 3> counts{};
  };

  Frame& frame_;
  std::array<Column*, 3> columns_;
  std::map<std::string, Limits> limits_;
};

}  // namespace

Column* take_fact(Frame& frame, Fact fact, std::string& how, std::string_view gives) {
  const Columns columns =
      frame.free_columns([&](const Column& column) { return column.heading.fact == fact; });
  // Of several labels, such as a teacher and a department, none is the supervisor.
  if (columns.empty() || (columns.size() > 1 && fact == Fact::kSupervisor)) return nullptr;
  if (columns.size() > 1) {
    frame.fail(concat(titles(columns), " may each give ", gives, ". Leave out all but one with ",
                      Setting{"ignore_columns"}));
  }
  columns[0]->taken = true;
  how += concat("; ", columns[0]->title(), " gives ", gives);
  return columns[0];
}

std::optional<Id> count_in(const Frame& frame, Id row, const Column* column) {
  const std::string_view text = column == nullptr ? "" : frame.table.at(row, column->index);
  if (const auto count = parse_count(text)) return count;
  if (is_padding(text)) return std::nullopt;
  throw Error(concat(frame.table.where(row), ": ", in_quotes(text), " under ", column->title(),
                     " must be a whole number from 0 to ", number(kMaxSeats)));
}

void take_job_facts(Frame& frame, const Array<Id>& rows, const Array<Id>& job_of_row, const PlacedNames& jobs,
                    std::string& how) {
  NamedConstraints& constraints = frame.reading.constraints;
  const Column* minimum = take_fact(frame, Fact::kMinimum, how, "the minimums");
  const Column* may_close = take_fact(frame, Fact::kMayClose, how, "the jobs that may close");
  const Column* supervisor = take_fact(frame, Fact::kSupervisor, how, "the supervisors");
  std::optional<SupervisorsBesideJobs> limits;
  if (supervisor != nullptr) limits.emplace(frame, how);
  if (minimum == nullptr && may_close == nullptr && supervisor == nullptr) return;
  for (Id row : rows) {
    if (job_of_row[row] == kNone) continue;
    const Cited job = frame.table.cite(jobs.table[job_of_row[row]], row);
    if (const auto least = count_in(frame, row, minimum)) constraints.minimums.emplace_back(job, *least);
    if (may_close != nullptr && says_yes(frame, row, *may_close)) constraints.may_close.push_back(job);
    if (supervisor == nullptr) continue;
    if (const std::string_view name = frame.table.at(row, supervisor->index);
        is_padding(name) && name != "0") {
      limits->refuse_without_name(row);
    } else {
      limits->add(row, constraints.supervised.emplace_back(CitedPair{job, frame.table.cite(name, row)})[1]);
    }
  }
  if (limits) limits->declare();
}

void take_agent_facts(Frame& frame, const People& agents, std::string& how) {
  const Column* places = take_fact(frame, Fact::kPlaces, how, "the places");
  for (Id row : std::span(agents.rows).first(places == nullptr ? 0 : agents.rows.size())) {
    if (const auto count = count_in(frame, row, places)) {
      frame.reading.constraints.places.emplace_back(
          frame.table.cite(agents.names.table[agents.owner_of_row[row]], row), *count);
    }
  }
  const Column* team = take_fact(frame, Fact::kTeam, how, "the teams");
  if (team == nullptr) return;
  std::map<std::string, std::map<Id, Id>> rows_by_team;
  for (Id row : agents.rows) {
    const std::string_view label = frame.table.at(row, team->index);
    if (!is_padding(label) && (is_digit(label[0]) || !parse_yes_or_no(label))) {
      rows_by_team[name_key(label)].emplace(agents.owner_of_row[row], row);
    }
  }
  for (const auto& [label, members] : rows_by_team) {
    std::vector<Cited>& cited = frame.reading.constraints.teams.emplace_back();
    for (const auto& [agent, row] : members) {
      cited.push_back(frame.table.cite(agents.names.table[agent], row));
    }
  }
}

}  // namespace popmatch::detail
