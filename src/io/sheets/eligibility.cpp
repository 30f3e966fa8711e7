#include "sheets/eligibility.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "bytes/unicode.h"
#include "sheets/cell_lists.h"

namespace popmatch::detail {

std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known) {
  std::vector<std::string> keys;
  for (const RankedName& entry : names_in_cell(cell, known)) keys.push_back(name_key(entry.name));
  return keys;
}

KnownNames values_of(const Attribute& attribute) {
  KnownNames values;
  for (const auto& [agent, value] : attribute.value_of) values.add(value);
  return values;
}

void ban_the_ineligible(Reading& reading, const std::vector<std::string>& agents) {
  // Every pair is banned, and not only the listed ones, since leftover seats may be filled.
  constexpr std::size_t kMostBans = 2'000'000;
  if (reading.eligible.empty()) return;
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
      std::tie(best, most) = std::pair(&attribute, hits);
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

}  // namespace popmatch::detail
