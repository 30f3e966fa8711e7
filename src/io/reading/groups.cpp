#include "reading/groups.h"

#include <algorithm>

#include "bytes/unicode.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

/// Replaces the names, and returns the new ids of each old one.
IdLists rename(CitedNames& names, const std::map<std::string, std::vector<std::string>>& groups) {
  CitedNames renamed;
  IdLists ids;
  for (Id old : below(names.table.size())) {
    const auto found = groups.find(name_key(names.table[old]));
    for (const std::string& name :
         found == groups.end() ? std::vector{std::string(names.table[old])} : found->second) {
      ids.entries.push_back(renamed.intern(name, names.positions.empty() ? 0 : names.positions[old]));
    }
    ids.end_list();
  }
  names = std::move(renamed);
  return ids;
}

}  // namespace

void part_into_groups(NamedMarket& market, const std::map<std::string, std::vector<std::string>>& groups,
                      Array<Id>& period_of_entry) {
  if (groups.empty()) return;
  if (!market.agents.choices || !market.seats.empty()) {
    throw Error("jobs can be parted into groups only where the agents' choices are in a table");
  }
  const IdLists jobs = rename(*market.agents.choices, groups);
  const IdLists stated = std::exchange(market.agents.lists, {});
  const Array<Id> stated_periods = std::exchange(period_of_entry, {});
  for (Id agent : below(stated.count())) {
    for (Id entry : stated.range(agent)) {
      const Range own = jobs.range(stated.named(entry));
      for (Id at : own) {
        market.agents.lists.entries.push_back(jobs.entries[at] |
                                              (at > own.first || stated.tied(entry) ? kTied : 0));
        if (!stated_periods.empty()) period_of_entry.push_back(stated_periods[entry]);
      }
      check_pair_count(market.agents.lists.entries.size());
    }
    market.agents.lists.end_list();
  }
  if (!market.jobs) return;
  const IdLists owners = rename(market.jobs->owners, groups);
  const IdLists lists = std::exchange(market.jobs->lists, {});
  for (Id job : below(lists.count())) {
    for (Id at : owners.range(job)) {
      if (owners.entries[at] < market.jobs->lists.count()) continue;
      for (Id entry : lists.range(job)) market.jobs->lists.entries.push_back(lists.entries[entry]);
      check_pair_count(market.jobs->lists.entries.size());
      market.jobs->lists.end_list();
    }
  }
}

}  // namespace popmatch::detail
