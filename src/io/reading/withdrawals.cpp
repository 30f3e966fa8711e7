#include "reading/withdrawals.h"

#include <algorithm>

#include "bytes/unicode.h"
#include "formats/timetable.h"

namespace popmatch::detail {
namespace {

/// Those who answered, those on the roster and those whom a job ranks.
NameTable everybody_in(const NamedMarket& market) {
  NameTable names(market.agents.owners.table.names());
  NameFinder finder(names, market.key_of);
  const auto add = [&](std::string_view name) {
    if (finder.find(name) == kNone) names.intern(name);
  };
  if (market.constraints.roster) {
    for (const Cited& agent : *market.constraints.roster) add(agent.name);
  }
  if (market.jobs && market.jobs->choices) {
    const NameTable& ranked = market.jobs->choices->table;
    for (Id agent : below(ranked.size())) add(ranked[agent]);
  }
  return names;
}

/// Keeps the values of the ids that have a new one.
void keep_renumbered(Array<Id>& values, const Array<Id>& new_ids) {
  Array<Id> kept;
  for (Id old : below(values.size())) {
    if (new_ids[old] != kNone) kept.push_back(values[old]);
  }
  values = std::move(kept);
}

class Withdrawal {
 public:
  Withdrawal(NamedMarket& market, Reading& reading)
      : market_(market),
        reading_(reading),
        everybody_(everybody_in(market)),
        finder_(everybody_, market.key_of),
        has_left_(everybody_.size()) {}

  void carry_out() && {
    find_those_who_left();
    const Array<Id> new_ids = remove_names(market_.agents.owners);
    remove_choices(new_ids);
    keep_renumbered(market_.constraints.places_by_id, new_ids);
    if (market_.jobs) {
      std::optional<CitedNames>& ranked = market_.jobs->choices;
      remove_from_rankings(market_.jobs->lists, ranked ? remove_names(*ranked) : new_ids);
    }
    if (market_.merit) keep_renumbered(market_.merit->tier, remove_names(market_.merit->agents));
    remove_from_constraints(market_.constraints);
    std::erase_if(reading_.apart,
                  [&](const CitedPair& pair) { return has_left(pair[0].name) || has_left(pair[1].name); });
  }

 private:
  void find_those_who_left() {
    Examples names;
    for (const std::string& name : reading_.options.withdraw) {
      const Id agent = finder_.find(name);
      if (agent == kNone) {
        throw Error(concat(Setting{"withdraw"}, ": unknown agent ", in_quotes(name),
                           suggest_nearest(everybody_.names(), name)));
      }
      if (!has_left_[agent]) names.add([&] { return in_quotes(everybody_[agent]); });
      has_left_.set(agent);
    }
    reading_.notes.push_back(concat("withdrawn, as asked: ", names.text()));
  }

  bool has_left(std::string_view name) {
    const Id agent = finder_.find(name);
    return agent != kNone && has_left_[agent];
  }

  /// Returns the new id of each name, or `kNone`.
  Array<Id> remove_names(CitedNames& names) {
    const CitedNames stated = std::exchange(names, {});
    Array<Id> new_ids(stated.table.size(), kNone);
    for (Id old : below(new_ids.size())) {
      if (has_left(stated.table[old])) continue;
      new_ids[old] = names.table.intern(stated.table[old]);
      if (old < stated.positions.size()) names.positions.push_back(stated.positions[old]);
    }
    return new_ids;
  }

  void remove_choices(const Array<Id>& new_ids) {
    const IdLists stated = std::exchange(market_.agents.lists, {});
    IdLists& lists = market_.agents.lists;
    for (Id agent : below(stated.count())) {
      if (new_ids[agent] == kNone) continue;
      for (Id entry : stated.range(agent)) lists.entries.push_back(stated.entries[entry]);
      lists.end_list();
    }
  }

  /// Whoever follows the first of a tie takes their place, and is not tied with those above.
  static void remove_from_rankings(IdLists& lists, const Array<Id>& new_ids) {
    const IdLists stated = std::exchange(lists, {});
    for (Id job : below(stated.count())) {
      bool is_tied = false;
      for (Id entry : stated.range(job)) {
        is_tied = is_tied && stated.tied(entry);
        const Id agent = new_ids[stated.named(entry)];
        if (agent != kNone) lists.entries.push_back(agent | (std::exchange(is_tied, true) ? kTied : 0));
      }
      lists.end_list();
    }
  }

  void remove_from_ranking(NamedSupervisor& supervisor) {
    bool is_tied = false;
    for (auto& [agent, was_tied] : std::exchange(supervisor.ranking, {})) {
      is_tied = is_tied && was_tied;
      if (!has_left(agent.name)) {
        supervisor.ranking.emplace_back(std::move(agent), std::exchange(is_tied, true));
      }
    }
  }

  void remove_from(std::vector<Cited>& agents) {
    std::erase_if(agents, [&](const Cited& agent) { return has_left(agent.name); });
  }

  /// What a quota asks for one agent alone, such as a pin to any sitting of a job, leaves with them.
  void remove_from_quotas(std::vector<NamedQuota>& quotas) {
    std::erase_if(quotas, [&](const NamedQuota& quota) {
      return quota.counting != Counting::kEachJob && quota.agents && quota.agents->size() == 1 &&
             has_left(quota.agents->front().name);
    });
    for (NamedQuota& quota : quotas) {
      if (quota.agents) remove_from(*quota.agents);
    }
  }

  void remove_from_constraints(NamedConstraints& constraints) {
    for (std::vector<CitedPair>* pairs : {&constraints.pins, &constraints.bans}) {
      std::erase_if(*pairs, [&](const CitedPair& pair) { return has_left(pair[0].name); });
    }
    std::erase_if(constraints.places, [&](const auto& places) { return has_left(places.first.name); });
    for (std::vector<Cited>& team : constraints.teams) remove_from(team);
    for (std::vector<Cited>& group : constraints.served_first) remove_from(group);
    for (NamedSupervisor& supervisor : constraints.supervisors) remove_from_ranking(supervisor);
    if (constraints.roster) remove_from(*constraints.roster);
    remove_from_quotas(constraints.quotas);
  }

  NamedMarket& market_;
  Reading& reading_;
  const NameTable everybody_;
  NameFinder finder_;
  Bits has_left_;
};

/// In a file that states its periods, only a job's name shows what it is a sitting of.
std::vector<std::string> sittings_by_name(const std::vector<NamedPeriod>& periods, const std::string& job) {
  std::vector<std::string> sittings;
  for (const NamedPeriod& period : periods) {
    const std::string sitting = sitting_name(job, period.name.name);
    for (const Cited& each : period.jobs) {
      if (each.name == job) return {};
      if (each.name == sitting) sittings.push_back(sitting);
    }
  }
  return sittings;
}

}  // namespace

void withdraw_agents(NamedMarket& market, Reading& reading) {
  if (!reading.options.withdraw.empty()) Withdrawal(market, reading).carry_out();
}

std::vector<std::string> jobs_meant_by(const std::string& name, const NamedMarket& market,
                                       const Reading& reading) {
  if (const auto groups = reading.groups.find(name_key(name)); groups != reading.groups.end()) {
    return groups->second;
  }
  std::vector<std::string> sittings = sittings_by_name(market.constraints.periods, name);
  if (sittings.empty()) return {name};
  return sittings;
}

std::vector<Cited> jobs_to_close(const NamedMarket& market, const Reading& reading) {
  std::vector<Cited> jobs;
  for (const std::string& name : reading.options.close) {
    for (std::string& job : jobs_meant_by(name, market, reading)) {
      jobs.push_back({std::move(job), [] { return Setting{"close"}; }});
    }
  }
  return jobs;
}

}  // namespace popmatch::detail
