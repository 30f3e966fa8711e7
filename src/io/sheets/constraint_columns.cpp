#include "sheets/constraint_columns.h"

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

bool says_yes(const ParsedTable& parsed, Id row, const Column& column) {
  const std::string_view text = parsed.table.at(row, column.index);
  if (const auto answer = parse_yes_or_no(text)) return *answer;
  throw Error(concat(parsed.table.where(row), ": ", in_quotes(text), " under ", column.title(),
                     " must be yes or no"));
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

/// Whoever names somebody is in one team with them.
void take_partners(ParsedTable& parsed, const People& agents, std::string& note) {
  const Columns columns = parsed.with_role(Role::kPartners);
  if (columns.empty()) return;
  KnownNames known;
  known.add(agents.names.table);
  NameFinder finder(agents.names.table, name_key);
  JoinedSets teams(agents.names.table.size());
  parsed.for_each_cell(agents.rows, columns, [&](Id row, Id /*at*/, std::string_view text) {
    for (const RankedName& partner : names_in_cell(text, known)) {
      const Id other = finder.find(partner.name);
      // A form may ask "Do you have a partner? If so, who?"
      if (other == kNone && !all_digits(partner.name) && parse_yes_or_no(partner.name)) continue;
      if (other == kNone) {
        throw Error(concat(parsed.table.where(row), ": unknown agent ", in_quotes(partner.name),
                           suggest_nearest(agents.names.table.names(), partner.name)));
      }
      teams.join_into(teams.find(other), agents.owner_of_row[row]);
    }
  });
  std::map<Id, std::vector<Cited>> members;
  for (Id agent : below(agents.names.table.size())) {
    members[teams.find(agent)].push_back(
        parsed.table.cite(agents.names.table[agent], static_cast<Id>(agents.names.positions[agent])));
  }
  for (auto& [root, team] : members) parsed.reading.constraints.teams.push_back(std::move(team));
  for (Column* column : columns) column->taken = true;
  note += concat("; ", titles(columns), " names team-mates");
}

/// The kept columns, and those with few values, by which a job may say who can take it.
void note_attributes(ParsedTable& parsed, const People& agents) {
  constexpr std::size_t kMostClasses = 100;
  const auto is_a_class = [&](const Column& column) {
    return column.filled > 0 && !column.is(Meaning::kTimestamp) && !column.heading.is_commentary &&
           column.question.empty();
  };
  for (Column* column : parsed.free_columns(is_a_class)) {
    if (parsed.reading.attributes.size() == kMostClasses ||
        values_of(parsed, {column}).size() > kMostClasses) {
      continue;
    }
    Attribute& attribute = parsed.reading.attributes.emplace_back(Attribute{column->title()});
    for (Id row : agents.rows) {
      attribute.value_of[name_key(agents.names.table[agents.owner_of_row[row]])] =
          name_key(parsed.table.at(row, column->index));
    }
  }
  for (const Column* column : parsed.with_role(Role::kKept)) {
    std::vector<std::pair<Cited, std::string>>& values =
        parsed.reading.constraints.kept.emplace_back(NamedColumn{column->name()}).values;
    for (Id row : agents.rows) {
      values.emplace_back(parsed.table.cite(agents.names.table[agents.owner_of_row[row]], row),
                          parsed.table.at(row, column->index));
    }
  }
}

/// Limits that stand beside each of a supervisor's jobs.
class SupervisorsBesideJobs {
 public:
  SupervisorsBesideJobs(ParsedTable& parsed, std::string& note)
      : parsed_(parsed),
        columns_{take_fact(parsed, Role::kSupervisorCapacity, note, "their capacities"),
                 take_fact(parsed, Role::kSupervisorMinimum, note, "their minimums"),
                 take_fact(parsed, Role::kOpenJobs, note, "their limits on open jobs")} {}

  void add(Id row, const Cited& name) {
    if (columns_ == std::array<Column*, 3>{}) return;
    Limits& limits = limits_.try_emplace(name_key(name.name), Limits{name}).first->second;
    for (Id at : below(columns_.size())) {
      const auto stated = count_in(parsed_, row, columns_[at]);
      if (stated && limits.counts[at].value_or(*stated) != *stated) {
        throw Error(concat(parsed_.table.where(row), ": ", in_quotes(name.name), " has both ",
                           number(*limits.counts[at]), " and ", number(*stated), " under ",
                           columns_[at]->title()));
      }
      if (stated) limits.counts[at] = stated;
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
    for (const auto& [key, limits] : limits_) {
      parsed_.reading.constraints.supervisors.push_back(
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

  ParsedTable& parsed_;
  std::array<Column*, 3> columns_;
  std::map<std::string, Limits> limits_;
};

}  // namespace

Column* take_fact(ParsedTable& parsed, Role constraint, std::string& note, std::string_view gives) {
  const Columns columns =
      parsed.free_columns([&](const Column& column) { return column.heading.constraint == constraint; });
  // Of several labels, such as a teacher and a department, none is the supervisor.
  if (columns.empty() || (columns.size() > 1 && constraint == Role::kSupervisor)) return nullptr;
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each give ", gives, ". Leave out all but one with ",
                       Setting{"ignore_columns"}));
  }
  columns[0]->taken = true;
  columns[0]->role = constraint;
  note += concat("; ", columns[0]->title(), " gives ", gives);
  return columns[0];
}

std::optional<Id> count_in(const ParsedTable& parsed, Id row, const Column* column) {
  const std::string_view text = column == nullptr ? "" : parsed.table.at(row, column->index);
  if (const auto count = parse_count(text)) return count;
  if (is_padding(text)) return std::nullopt;
  throw Error(concat(parsed.table.where(row), ": ", in_quotes(text), " under ", column->title(),
                     " must be a whole number from 0 to ", number(kMaxSeats)));
}

void take_job_facts(ParsedTable& parsed, const Array<Id>& rows, const Array<Id>& job_of_row,
                    const CitedNames& jobs, std::string& note) {
  NamedConstraints& constraints = parsed.reading.constraints;
  const Column* minimum = take_fact(parsed, Role::kMinimum, note, "the minimums");
  const Column* may_close = take_fact(parsed, Role::kMayClose, note, "the jobs that may close");
  recognise_supervisors(parsed);
  const Column* supervisor = take_fact(parsed, Role::kSupervisor, note, "the supervisors");
  const Column* eligible = take_fact(parsed, Role::kEligible, note, "who may take each job");
  const Column* pinned =
      parsed.sheet.owners == Who::kJobs ? take_fact(parsed, Role::kPinned, note, "the pins") : nullptr;
  std::optional<SupervisorsBesideJobs> limits;
  if (supervisor != nullptr) limits.emplace(parsed, note);
  if (minimum == nullptr && may_close == nullptr && supervisor == nullptr && eligible == nullptr &&
      pinned == nullptr) {
    return;
  }
  for (Id row : rows) {
    if (job_of_row[row] == kNone) continue;
    const Cited job = parsed.table.cite(jobs.table[job_of_row[row]], row);
    if (const auto least = count_in(parsed, row, minimum)) constraints.minimums.emplace_back(job, *least);
    if (may_close != nullptr && says_yes(parsed, row, *may_close)) constraints.may_close.push_back(job);
    if (eligible != nullptr && !is_padding(parsed.table.at(row, eligible->index))) {
      parsed.reading.eligible.emplace_back(job, parsed.table.at(row, eligible->index));
    }
    for (const RankedName& agent :
         names_in_cell(pinned == nullptr ? "" : parsed.table.at(row, pinned->index), parsed.reading.agents)) {
      constraints.pins.push_back({parsed.table.cite(agent.name, row), job});
    }
    if (supervisor == nullptr) continue;
    if (const std::string_view name = parsed.table.at(row, supervisor->index);
        is_padding(name) && name != "0") {
      limits->refuse_without_name(row);
    } else {
      limits->add(row, constraints.supervised.emplace_back(CitedPair{job, parsed.table.cite(name, row)})[1]);
    }
  }
  if (limits) limits->declare();
}

void take_agent_facts(ParsedTable& parsed, const People& agents, std::string& note) {
  const Column* places = take_fact(parsed, Role::kPlaces, note, "the places");
  for (Id row : std::span(agents.rows).first(places == nullptr ? 0 : agents.rows.size())) {
    if (const auto count = count_in(parsed, row, places)) {
      parsed.reading.constraints.places.emplace_back(
          parsed.table.cite(agents.names.table[agents.owner_of_row[row]], row), *count);
    }
  }
  take_partners(parsed, agents, note);
  const Column* team = take_fact(parsed, Role::kTeam, note, "the teams");
  note_attributes(parsed, agents);
  if (team == nullptr) return;
  std::map<std::string, std::map<Id, Id>> rows_by_team;
  for (Id row : agents.rows) {
    const std::string_view label = parsed.table.at(row, team->index);
    if (labels_a_team(label) && (is_digit(label[0]) || !parse_yes_or_no(label))) {
      rows_by_team[name_key(label)].emplace(agents.owner_of_row[row], row);
    }
  }
  for (const auto& [label, members] : rows_by_team) {
    std::vector<Cited>& cited = parsed.reading.constraints.teams.emplace_back();
    for (const auto& [agent, row] : members) {
      const auto where = [place = parsed.table.where(row), way_out = parsed.ignoring(*team)] {
        return concat(place, " (unless you give ", way_out, ")");
      };
      cited.push_back({std::string(agents.names.table[agent]), where});
    }
  }
}

void take_pins(ParsedTable& parsed, const CitedNames& agents, const CitedNames& jobs, const IdLists& lists,
               std::string& note) {
  const Column* pinned = take_fact(parsed, Role::kPinned, note, "the pins");
  for (Id row : below(pinned == nullptr ? 0 : parsed.owner_of_row.size())) {
    const Id agent = parsed.owner_of_row[row];
    const std::string_view text = parsed.table.at(row, pinned->index);
    const auto answer = jobs.table.find(text) == kNone ? parse_yes_or_no(text) : std::nullopt;
    if (agent == kNone || answer == false) continue;
    const Range own = lists.range(agent);
    if (answer && (own.size() == 0 || (own.size() > 1 && lists.tied(own.first + 1)))) {
      throw Error(concat(parsed.table.where(row), ": ", in_quotes(agents.table[agent]),
                         " is pinned, but has no one first choice; write the job under ", pinned->title()));
    }
    parsed.reading.constraints.pins.push_back(
        {parsed.table.cite(agents.table[agent], row),
         parsed.table.cite(answer ? jobs.table[lists.named(own.first)] : text, row)});
  }
}

}  // namespace popmatch::detail
