// Pairs that are ruled out: by name, or by a column beside the jobs that says who may take each.
#include <set>

#include "sheets/attributes.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

void take_eligibility(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  const Column* eligible = take_column(parsed, Role::kEligible, note, "who may take each job");
  if (eligible == nullptr) return;
  for (Id row : jobs.rows) {
    const std::string_view cell = parsed.table.at(row, eligible->index);
    if (jobs.id_of_row[row] == kNone || is_padding(cell)) continue;
    parsed.reading.eligible.emplace_back(jobs.cite(parsed.table, row), cell);
  }
}

/// The cells list either agents or the values of one attribute, whichever fits more of their entries.
void ban_the_ineligible(Reading& reading, const std::vector<std::string>& agents) {
  // Every pair is banned, and not only the listed ones, since leftover seats may be filled.
  constexpr std::size_t kMostBans = 2'000'000;
  Attribute names{"their names"};
  for (const std::string& agent : agents) names.value_of[name_key(agent)] = name_key(agent);
  const auto coverage = [&](const Attribute& attribute) {
    const KnownNames values = values_of(attribute);
    std::size_t hits = 0;
    for (const auto& [job, cell] : reading.eligible) {
      for (const std::string& entry : entries_among(cell, values)) hits += values.has(entry) ? 1 : 0;
    }
    return hits;
  };
  const Attribute* best = &names;
  std::size_t most = coverage(names);
  for (const Attribute& attribute : reading.attributes) {
    if (const std::size_t hits = coverage(attribute); hits > most) {
      best = &attribute;
      most = hits;
    }
  }
  const KnownNames values = values_of(*best);
  Examples unknown;
  for (const auto& [job, cell] : reading.eligible) {
    if (most == 0) {
      throw Error(concat(job.where(), ": ", in_quotes(cell),
                         " names no agent, and no value of a column beside the agents"));
    }
    const std::vector<std::string> entries = entries_among(cell, values);
    for (const std::string& entry : entries) {
      if (!values.has(entry)) unknown.add([&] { return in_quotes(entry); });
    }
    const std::set<std::string> allowed(entries.begin(), entries.end());
    for (const std::string& agent : agents) {
      const auto own = best->value_of.find(name_key(agent));
      if (own == best->value_of.end() || !allowed.contains(own->second)) {
        reading.constraints.bans.push_back({Cited{agent, job.where}, job});
      }
    }
    if (reading.constraints.bans.size() > kMostBans) {
      throw Error(concat(job.where(), ": this makes more bans than the limit of ", number(kMostBans)));
    }
  }
  unknown.warn(reading.warnings, "these may take a job, but fit no agent");
  reading.notes.push_back(concat("agents may take a job by ", best->header, "; all other pairs are banned"));
}

bool names_sheet_of_bans(const HeaderWords& words) { return words.any("banned"); }

void read_bans(const Sheet& sheet, Reading& reading) {
  read_pair_table(sheet, reading, reading.constraints.bans);
}

void finish_bans(const NamedMarket& market, Reading& reading) {
  add_pairs_of_option("ban", reading.options.ban, reading.constraints.bans);
  if (reading.eligible.empty()) return;
  std::vector<std::string> agents;
  const NameTable& names = market.agents.owners.table;
  for (Id agent : below(names.size())) agents.emplace_back(names[agent]);
  if (reading.constraints.roster) {
    for (const Cited& agent : *reading.constraints.roster) agents.push_back(agent.name);
  }
  ban_the_ineligible(reading, agents);
}

}  // namespace

const ConstraintColumns kColumnsOfBans{
    .beside_jobs = take_eligibility,
    .table = {.role = SheetRole::kBans,
              .source = &ReadOptions::bans,
              .is_its_name = names_sheet_of_bans,
              .read = read_bans},
    .finish = finish_bans,
};

}  // namespace popmatch::detail
