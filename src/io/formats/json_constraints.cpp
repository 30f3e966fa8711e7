#include "formats/json_constraints.h"

#include <algorithm>
#include <utility>

#include "market/limits.h"
#include "market/rankings.h"

namespace popmatch::detail {
namespace {

class ConstraintReader {
 public:
  ConstraintReader(const Input& input, JsonReader& json, NamedConstraints& constraints)
      : input_(input), json_(json), constraints_(constraints) {}

  bool read(std::string_view key, Json value) {
    const std::string what = in_quotes(key);
    if (key == "minimums") {
      json_.for_each_field(value, what, [&](std::string_view job, Json least) {
        constraints_.minimums.emplace_back(cite(job, least), count(least, "a minimum"));
      });
    } else if (key == "places") {
      json_.for_each_field(value, what, [&](std::string_view agent, Json places) {
        constraints_.places.emplace_back(cite(agent, places), count(places, "a number of places"));
      });
    } else if (key == "kept") {
      json_.for_each_field(value, what, [&](std::string_view header, Json values) {
        NamedColumn& column = constraints_.kept.emplace_back(NamedColumn{std::string(header)});
        json_.for_each_field(values, "a kept column", [&](std::string_view agent, Json text) {
          Cited cited = cite(agent, text);
          column.values.emplace_back(std::move(cited), json_.name(text));
        });
      });
    } else if (key == "may_close") {
      constraints_.may_close = names(value, what);
    } else if (key == "supervisors") {
      json_.for_each_field(value, what, [&](std::string_view name, Json fields) {
        read_supervisor(cite(name, fields), fields);
      });
    } else if (key == "pins" || key == "bans") {
      json_.for_each_item(value, what, [&](Json pair) {
        (key == "pins" ? constraints_.pins : constraints_.bans).push_back(read_pair(pair));
      });
    } else if (key == "teams") {
      json_.for_each_item(value, what,
                          [&](Json team) { constraints_.teams.push_back(names(team, "a team")); });
    } else {
      return false;
    }
    return true;
  }

 private:
  [[nodiscard]] Cited cite(std::string_view name, Json at) const {
    return {std::string(name),
            [&input = input_, place = json_.position_of(at)] { return input.where(place); }};
  }
  Cited cite(Json name) {
    Cited cited = cite("", name);
    cited.name = json_.name(name);
    return cited;
  }
  Id count(Json value, std::string_view what) { return static_cast<Id>(json_.whole(value, what, kMaxSeats)); }

  std::vector<Cited> names(Json list, std::string_view what) {
    std::vector<Cited> cited;
    json_.for_each_item(list, what, [&](Json name) { cited.push_back(cite(name)); });
    return cited;
  }

  CitedPair read_pair(Json value) {
    const Cited at = cite("", value);
    const std::vector<Cited> both = names(value, "a pair");
    if (both.size() != 2) throw Error(concat(at.where(), ": a pair is [agent, job]"));
    return {both[0], both[1]};
  }

  void read_supervisor(const Cited& name, Json fields) {
    NamedSupervisor supervisor{name};
    std::vector<std::string_view> seen;
    json_.for_each_field(fields, "a supervisor", [&](std::string_view key, Json value) {
      if (std::count(seen.begin(), seen.end(), key) > 0) {
        json_.fail(value, concat(in_quotes(key), " is given twice"));
      }
      seen.push_back(key);
      if (JsonReader::is_null(value)) return;
      if (key == "jobs") {
        for (Cited& job : names(value, "a supervisor's jobs")) {
          constraints_.supervised.push_back({std::move(job), name});
        }
      } else if (key == "capacity" || key == "minimum" || key == "open_jobs") {
        Pool& bounds = supervisor.bounds;
        (key == "capacity"  ? bounds.capacity
         : key == "minimum" ? bounds.minimum
                            : bounds.most_open) = count(value, key);
      } else if (key == "ranking") {
        read_ranking(value, supervisor);
      } else {
        json_.fail(value,
                   concat("unknown key ", in_quotes(key),
                          R"(; a supervisor has "jobs", "capacity", "minimum", "open_jobs" and "ranking")"));
      }
    });
    if (std::count(seen.begin(), seen.end(), "jobs") == 0) {
      throw Error(concat(name.where(), ": the supervisor ", in_quotes(name.name), " lacks the key \"jobs\""));
    }
    constraints_.supervisors.push_back(std::move(supervisor));
  }

  void read_ranking(Json value, NamedSupervisor& supervisor) {
    supervisor.bounds.ranks = true;
    json_.for_each_item(value, "a ranking", [&](Json entry) {
      bool tied = false;
      for (Cited& agent : JsonReader::is_list(entry) ? names(entry, "a tie") : std::vector{cite(entry)}) {
        supervisor.ranking.emplace_back(std::move(agent), std::exchange(tied, true));
      }
    });
  }

  const Input& input_;
  JsonReader& json_;
  NamedConstraints& constraints_;
};

template <class Ids>
void write_names(JsonWriter& json, const Ids& ids, const Names& names) {
  json.list(
      [&] {
        for (Id id : ids) json.text(names[id]);
      },
      JsonWriter::Spread::kInline);
}

void write_ranking(JsonWriter& json, const IdLists& rankings, Id supervisor, const Names& names) {
  const Range entries = rankings.range(supervisor);
  json.list([&] {
    Array<Id> tie;
    for (Id entry : entries) {
      tie.push_back(rankings.named(entry));
      if (entry + 1 < entries.last && rankings.tied(entry + 1)) continue;
      tie.size() == 1 ? json.text(names[tie[0]]) : write_names(json, tie, names);
      tie.clear();
    }
  });
}

void write_supervisors(JsonWriter& json, const MarketData& market) {
  const Names& names = market.constraints.supervisor_names;
  const Groups jobs = group_by_key(names.size(), market.constraints.supervisor);
  const IdLists rankings = rankings_of(market.lists);
  for (Id at : below(names.size())) {
    const Pool limits = market.lists.bounds.pools.empty() ? Pool() : market.lists.bounds.pools[at];
    json.key(names[at]).object(
        [&] {
          write_names(json.key("jobs"), jobs[at], market.job_names);
          if (limits.capacity != kNone) json.key("capacity").whole(limits.capacity);
          if (limits.minimum > 0) json.key("minimum").whole(limits.minimum);
          if (limits.most_open != kNone) json.key("open_jobs").whole(limits.most_open);
          if (limits.ranks) write_ranking(json.key("ranking"), rankings, at, market.agent_names);
        },
        JsonWriter::Spread::kInline);
  }
}

}  // namespace

bool read_constraint(const Input& input, JsonReader& json, std::string_view key, Json value,
                     NamedConstraints& constraints) {
  if (JsonReader::is_null(value)) return kConstraintKeys.find(in_quotes(key)) != std::string_view::npos;
  return ConstraintReader(input, json, constraints).read(key, value);
}

void write_constraints(JsonWriter& json, const MarketData& market) {
  const Bounds& bounds = market.lists.bounds;
  const Constraints& stated = market.constraints;
  if (!bounds.minimum.empty()) {
    json.key("minimums").object([&] {
      for (Id job : below(bounds.minimum.size())) {
        if (bounds.minimum[job] > 0) json.key(market.job_names[job]).whole(bounds.minimum[job]);
      }
    });
  }
  Array<Id> may_close = all_ids(size_of(bounds.opening));
  std::erase_if(may_close, [&](Id job) { return bounds.opening[job] != Opening::kMayClose; });
  if (!may_close.empty()) write_names(json.key("may_close"), may_close, market.job_names);
  if (stated.supervisor_names.size() > 0) {
    json.key("supervisors").object([&] { write_supervisors(json, market); });
  }
  for (const PairSet* pairs : {&stated.pins, &stated.bans}) {
    if (pairs->empty()) continue;
    json.key(pairs == &stated.pins ? "pins" : "bans").list([&] {
      for (const IdPair& pair : *pairs) {
        json.list(
            [&] {
              json.text(market.agent_names[pair.first]);
              json.text(market.job_names[pair.second]);
            },
            JsonWriter::Spread::kInline);
      }
    });
  }
  if (!stated.places.empty()) {
    json.key("places").object([&] {
      for (Id agent : below(stated.places.size())) {
        if (stated.places[agent] != 1) json.key(market.agent_names[agent]).whole(stated.places[agent]);
      }
    });
  }
  if (stated.teams.count() == 0) return;
  json.key("teams").list([&] {
    for (Id team : below(stated.teams.count())) write_names(json, stated.teams[team], market.agent_names);
  });
}

void write_kept(JsonWriter& json, const MarketData& market) {
  if (market.kept.empty()) return;
  json.key("kept").object([&] {
    for (const KeptColumn& column : market.kept) {
      json.key(column.header).object([&] {
        for (Id agent : below(column.values.size())) {
          json.key(market.agent_names[agent]).text(column.values[agent]);
        }
      });
    }
  });
}

}  // namespace popmatch::detail
