#include "sheets/facts.h"

#include <map>

#include "bytes/unicode.h"
#include "graph/joined_sets.h"
#include "market/limits.h"
#include "sheets/cell_lists.h"
#include "sheets/evidence.h"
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

/// The names in the supervisors' own table know better than any header.
void recognise_supervisors(Frame& frame) {
  const Columns named = frame.free_columns([&](const Column& column) {
    return column.heading.meaning <= Meaning::kName && !column.holds_numbers() &&
           frame.fit(column, frame.reading.supervisors) > 0.5;
  });
  if (named.size() != 1) return;
  for (Column* column :
       frame.free_columns([](const Column& any) { return any.heading.fact == Role::kSupervisor; })) {
    column->heading.fact = Role::kUnused;
  }
  named[0]->heading.fact = Role::kSupervisor;
}

/// Whoever names somebody is in one team with them.
void take_partners(Frame& frame, const People& agents, std::string& how) {
  const Columns columns = frame.with_role(Role::kPartners);
  if (columns.empty()) return;
  KnownNames known;
  known.add(agents.names.table);
  NameFinder finder(agents.names.table, name_key);
  JoinedSets teams(agents.names.table.size());
  frame.for_each_cell(agents.rows, columns, [&](Id row, Id /*at*/, std::string_view text) {
    for (const RankedName& partner : names_in_cell(text, known)) {
      const Id other = finder.find(partner.name);
      // A form may ask "Do you have a partner? If so, who?"
      if (other == kNone && !all_digits(partner.name) && parse_yes_or_no(partner.name)) continue;
      if (other == kNone) {
        throw Error(concat(frame.table.where(row), ": unknown agent ", in_quotes(partner.name),
                           suggest_nearest(agents.names.table.names(), partner.name)));
      }
      teams.join_into(teams.find(other), agents.owner_of_row[row]);
    }
  });
  std::map<Id, std::vector<Cited>> members;
  for (Id agent : below(agents.names.table.size())) {
    members[teams.find(agent)].push_back(
        frame.table.cite(agents.names.table[agent], static_cast<Id>(agents.names.positions[agent])));
  }
  for (auto& [root, team] : members) frame.reading.constraints.teams.push_back(std::move(team));
  for (Column* column : columns) column->taken = true;
  how += concat("; ", titles(columns), " names team-mates");
}

/// The kept columns, and those with few values, by which a job may say who can take it.
void note_attributes(Frame& frame, const People& agents) {
  constexpr std::size_t kMostClasses = 100;
  const auto is_a_class = [&](const Column& column) {
    return column.filled > 0 && !column.is(Meaning::kTimestamp) && !column.heading.is_commentary &&
           column.question.empty();
  };
  for (Column* column : frame.free_columns(is_a_class)) {
    if (frame.reading.attributes.size() == kMostClasses || values_of(frame, {column}).size() > kMostClasses) {
      continue;
    }
    Attribute& attribute = frame.reading.attributes.emplace_back(Attribute{column->title()});
    for (Id row : agents.rows) {
      attribute.value_of[name_key(agents.names.table[agents.owner_of_row[row]])] =
          name_key(frame.table.at(row, column->index));
    }
  }
  for (const Column* column : frame.with_role(Role::kKept)) {
    std::vector<std::pair<Cited, std::string>>& values =
        frame.reading.constraints.kept.emplace_back(NamedColumn{column->name()}).values;
    for (Id row : agents.rows) {
      values.emplace_back(frame.table.cite(agents.names.table[agents.owner_of_row[row]], row),
                          frame.table.at(row, column->index));
    }
  }
}

/// Limits that stand beside each of a supervisor's jobs.
class SupervisorsBesideJobs {
 public:
  SupervisorsBesideJobs(Frame& frame, std::string& how)
      : frame_(frame),
        columns_{take_fact(frame, Role::kSupervisorCapacity, how, "their capacities"),
                 take_fact(frame, Role::kSupervisorMinimum, how, "their minimums"),
                 take_fact(frame, Role::kOpenJobs, how, "their limits on open jobs")} {}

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

Column* take_fact(Frame& frame, Role fact, std::string& how, std::string_view gives) {
  const Columns columns =
      frame.free_columns([&](const Column& column) { return column.heading.fact == fact; });
  // Of several labels, such as a teacher and a department, none is the supervisor.
  if (columns.empty() || (columns.size() > 1 && fact == Role::kSupervisor)) return nullptr;
  if (columns.size() > 1) {
    frame.fail(concat(titles(columns), " may each give ", gives, ". Leave out all but one with ",
                      Setting{"ignore_columns"}));
  }
  columns[0]->taken = true;
  columns[0]->role = fact;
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

void take_job_facts(Frame& frame, const Array<Id>& rows, const Array<Id>& job_of_row, const CitedNames& jobs,
                    std::string& how) {
  NamedConstraints& constraints = frame.reading.constraints;
  const Column* minimum = take_fact(frame, Role::kMinimum, how, "the minimums");
  const Column* may_close = take_fact(frame, Role::kMayClose, how, "the jobs that may close");
  recognise_supervisors(frame);
  const Column* supervisor = take_fact(frame, Role::kSupervisor, how, "the supervisors");
  const Column* eligible = take_fact(frame, Role::kEligible, how, "who may take each job");
  const Column* pinned =
      frame.sheet.owners == Who::kJobs ? take_fact(frame, Role::kPinned, how, "the pins") : nullptr;
  std::optional<SupervisorsBesideJobs> limits;
  if (supervisor != nullptr) limits.emplace(frame, how);
  if (minimum == nullptr && may_close == nullptr && supervisor == nullptr && eligible == nullptr &&
      pinned == nullptr) {
    return;
  }
  for (Id row : rows) {
    if (job_of_row[row] == kNone) continue;
    const Cited job = frame.table.cite(jobs.table[job_of_row[row]], row);
    if (const auto least = count_in(frame, row, minimum)) constraints.minimums.emplace_back(job, *least);
    if (may_close != nullptr && says_yes(frame, row, *may_close)) constraints.may_close.push_back(job);
    if (eligible != nullptr && !is_padding(frame.table.at(row, eligible->index))) {
      frame.reading.eligible.emplace_back(job, frame.table.at(row, eligible->index));
    }
    for (const RankedName& agent :
         names_in_cell(pinned == nullptr ? "" : frame.table.at(row, pinned->index), frame.reading.agents)) {
      constraints.pins.push_back({frame.table.cite(agent.name, row), job});
    }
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
  const Column* places = take_fact(frame, Role::kPlaces, how, "the places");
  for (Id row : std::span(agents.rows).first(places == nullptr ? 0 : agents.rows.size())) {
    if (const auto count = count_in(frame, row, places)) {
      frame.reading.constraints.places.emplace_back(
          frame.table.cite(agents.names.table[agents.owner_of_row[row]], row), *count);
    }
  }
  take_partners(frame, agents, how);
  const Column* team = take_fact(frame, Role::kTeam, how, "the teams");
  note_attributes(frame, agents);
  if (team == nullptr) return;
  std::map<std::string, std::map<Id, Id>> rows_by_team;
  for (Id row : agents.rows) {
    const std::string_view label = frame.table.at(row, team->index);
    if (labels_a_team(label) && (is_digit(label[0]) || !parse_yes_or_no(label))) {
      rows_by_team[name_key(label)].emplace(agents.owner_of_row[row], row);
    }
  }
  for (const auto& [label, members] : rows_by_team) {
    std::vector<Cited>& cited = frame.reading.constraints.teams.emplace_back();
    for (const auto& [agent, row] : members) {
      const auto where = [place = frame.table.where(row), way_out = frame.ignoring(*team)] {
        return concat(place, " (unless you give ", way_out, ")");
      };
      cited.push_back({std::string(agents.names.table[agent]), where});
    }
  }
}

void take_pins(Frame& frame, const CitedNames& agents, const CitedNames& jobs, const IdLists& lists,
               std::string& how) {
  const Column* pinned = take_fact(frame, Role::kPinned, how, "the pins");
  for (Id row : below(pinned == nullptr ? 0 : frame.owner_of_row.size())) {
    const Id agent = frame.owner_of_row[row];
    const std::string_view text = frame.table.at(row, pinned->index);
    const auto answer = jobs.table.find(text) == kNone ? parse_yes_or_no(text) : std::nullopt;
    if (agent == kNone || answer == false) continue;
    const Range own = lists.range(agent);
    if (answer && (own.size() == 0 || (own.size() > 1 && lists.tied(own.first + 1)))) {
      throw Error(concat(frame.table.where(row), ": ", in_quotes(agents.table[agent]),
                         " is pinned, but has no one first choice; write the job under ", pinned->title()));
    }
    frame.reading.constraints.pins.push_back(
        {frame.table.cite(agents.table[agent], row),
         frame.table.cite(answer ? jobs.table[lists.named(own.first)] : text, row)});
  }
}

}  // namespace popmatch::detail
