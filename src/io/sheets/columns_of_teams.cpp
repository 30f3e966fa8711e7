// Agents who go to one job together: by a shared label, by naming each other, or in a table of teams.
#include <algorithm>
#include <map>

#include "bytes/unicode.h"
#include "graph/joined_sets.h"
#include "sheets/cell_lists.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/told_options.h"
#include "sheets/values.h"
#include "sheets/vocabulary.h"

namespace popmatch::detail {
namespace {

Role role_of_team_header(const HeaderWords& words, Meaning /*meaning*/) {
  return words.only("team", "names", "ids") && words.any("team") ? Role::kTeam : Role::kUnused;
}

/// Whether it is a team's label, rather than "none", "solo" or the like.
bool labels_a_team(std::string_view text) {
  std::string key = name_key(text);
  std::replace(key.begin(), key.end(), ' ', '_');
  return !is_padding(text) && position_in("no_team", key) == kNone;
}

/// People write 0 for "no team", but programs number teams from 0.
void warn_of_team_zero(ParsedTable& parsed, const Column& labels) {
  const auto is_zero = [&](Id row) { return parsed.table.at(row, labels.index) == "0"; };
  if (std::count_if(parsed.rows.begin(), parsed.rows.end(), is_zero) < 2) return;
  parsed.reading.warnings.push_back(concat(parsed.table.name(), ": 0 under ", labels.title(),
                                           " was not taken for a team's label. If it is one, change it"));
}

/// By the key of each label, the row of each agent that has it.
using RowsByLabel = std::map<std::string, std::map<Id, Id>>;

/// Whether the label could answer "Are you in a team?", as "X", "N" and "yes" could.
bool may_be_a_mark(std::string_view label) {
  return !is_digit(label[0]) && parse_yes_or_no(label).has_value();
}

/// Whether the column shows that its teams go by letters: it has one that is no mark, or both X and Y, which
/// as marks would say the same.
bool are_lettered(const RowsByLabel& teams) {
  const auto is_plain_letter = [](const auto& team) {
    const std::string& key = team.first;
    return key.size() == 1 && !is_digit(key[0]) && !may_be_a_mark(key);
  };
  return std::any_of(teams.begin(), teams.end(), is_plain_letter) ||
         (teams.contains("x") && teams.contains("y"));
}

/// Drops the labels that are marks. Throws `Error` if several agents share one that may as well be a team's.
void drop_marks(const ParsedTable& parsed, const Column& labels, bool is_named_by_user, RowsByLabel& teams) {
  const bool is_lettered = are_lettered(teams);
  std::erase_if(teams, [&](const auto& team) {
    const auto& [key, members] = team;
    if (!may_be_a_mark(key)) return false;
    const bool is_letter = key.size() == 1;
    const bool says_no = !is_letter && parse_yes_or_no(key) == false;
    if (says_no || members.size() < 2) return true;
    if (is_named_by_user || (is_letter && is_lettered)) return false;
    const Id row = members.begin()->second;
    throw Error(concat(parsed.table.where(row), ": ", in_quotes(parsed.table.at(row, labels.index)),
                       " under ", labels.title(), " may be a team's label, or a mark for yes or no. Give ",
                       parsed.giving(labels, "team"), " if those who share it go to one job together, or ",
                       parsed.ignoring(labels), " to go on without the column"));
  });
}

void take_team_labels(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
  const bool is_named_by_user = !parsed.with_role(Role::kTeam).empty();
  const Column* labels = take_column(parsed, Role::kTeam, note, "the teams");
  if (labels == nullptr) return;
  RowsByLabel teams;
  for (Id row : agents.rows) {
    const std::string_view label = parsed.table.at(row, labels->index);
    if (labels_a_team(label)) teams[name_key(label)].emplace(agents.id_of_row[row], row);
  }
  teams.erase("");
  drop_marks(parsed, *labels, is_named_by_user, teams);
  warn_of_team_zero(parsed, *labels);
  for (const auto& [label, members] : teams) {
    std::vector<Cited>& cited = parsed.reading.constraints.teams.emplace_back();
    for (const auto& [agent, row] : members) {
      const auto where = [location = parsed.table.where(row), way_out = parsed.ignoring(*labels)] {
        return concat(location, " (unless you give ", way_out, ")");
      };
      cited.push_back({std::string(agents.names.table[agent]), where});
    }
  }
}

/// Whoever names somebody is in one team with them.
void take_partners(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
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
      teams.join_into(teams.find(other), agents.id_of_row[row]);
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

void take_teams(ParsedTable& parsed, const NamedRows& agents, std::string& note) {
  take_partners(parsed, agents, note);
  take_team_labels(parsed, agents, note);
}

bool names_sheet_of_teams(const HeaderWords& words) { return words.only("team"); }

/// Labels stand before the members, or after a single column of them. Null if there are only members.
Column* column_of_team_labels(const ParsedTable& parsed, const Columns& columns) {
  const auto holds_agents = [&](const Column* column) {
    return column->heading.constraint != Role::kTeam &&
           share_listing_known(parsed, *column, parsed.reading.agents) > 0;
  };
  if (columns.size() < 2) return nullptr;
  if (!holds_agents(columns[0])) return columns[0];
  // In a lone row, the second cell is more likely a misspelt member.
  const bool is_lone_row = !parsed.has_header() && parsed.rows.size() <= 1;
  if (columns.size() == 2 && !holds_agents(columns[1]) && !is_lone_row) return columns[1];
  return nullptr;
}

/// The user may name the labels by their role, or as the column of names, if it names no agent.
Column* told_team_labels(ParsedTable& parsed) {
  const Columns labels = parsed.with_role(Role::kTeam);
  refuse_several_told(parsed, labels, "the teams' labels");
  if (!labels.empty()) return labels[0];
  if (parsed.sheet.told.name_column.empty()) return nullptr;
  Column& names = parsed.column_called(parsed.sheet.told.name_column);
  return share_listing_known(parsed, names, parsed.reading.agents) == 0 ? &names : nullptr;
}

/// The table has a row for each team, or a row for each agent with its team's label.
void read_teams(const Sheet& sheet, Reading& reading) {
  if (sheet.table.row_count() == 0) return;
  const Source told = with_header_settled(sheet, reading);
  ParsedTable parsed({sheet.table, told, Who::kAgents, sheet.part}, reading);
  Columns columns = parsed.free_columns(
      [](const Column& column) { return column.filled > 0 && !column.heading.is_commentary; });
  Column* label = told_team_labels(parsed);
  if (label == nullptr) label = column_of_team_labels(parsed, columns);
  if (const Columns members = parsed.take_told_columns(); !members.empty()) {
    columns = only_those(columns, [&](const Column& column) {
      return is_among(column, members) || column.role == Role::kName || column.role == Role::kPartners;
    });
  }
  for (Column* column : columns) column->taken = true;
  std::erase(columns, label);
  if (label != nullptr) label->taken = true;
  if (columns.size() == 1 && columns[0]->role == Role::kUnused) columns[0]->role = Role::kName;
  if (label != nullptr) warn_of_team_zero(parsed, *label);
  std::map<std::string, std::vector<Cited>> teams;
  for (Id row : parsed.rows) {
    const std::string_view text = label == nullptr ? "" : parsed.table.at(row, label->index);
    // A row with no label is a team by itself, under a key that no label can have.
    std::vector<Cited>& team =
        teams[labels_a_team(text) ? name_key(text) : concat("\n", std::to_string(row))];
    for (const Column* column : columns) {
      for (const RankedName& agent : names_in_cell(parsed.table.at(row, column->index), reading.agents)) {
        team.push_back(parsed.table.cite(agent.name, row));
      }
    }
  }
  if (!teams.empty() &&
      std::all_of(teams.begin(), teams.end(), [](const auto& team) { return team.second.size() < 2; })) {
    parsed.fail(
        "no team has two members. Put each team's members on one row, or give each agent a row with its "
        "team");
  }
  for (auto& [key, team] : teams) reading.constraints.teams.push_back(std::move(team));
  parsed.finish(label == nullptr
                    ? "each row is a team"
                    : concat(label->title(), " names the teams, and ", titles(columns), " their members"));
}

}  // namespace

const ConstraintColumns kColumnsOfTeams{
    .role_of_header = role_of_team_header,
    .beside_agents = take_teams,
    .table = {.role = SheetRole::kTeams,
              .source = &ReadOptions::teams,
              .is_its_name = names_sheet_of_teams,
              .read = read_teams},
};

}  // namespace popmatch::detail
