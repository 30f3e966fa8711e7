#include "constraints/supervisors.h"
#include "formats/json_key.h"
#include "market/rankings.h"

namespace popmatch::detail {

namespace {

void read_ranking(JsonKeyReader& reader, Json value, NamedSupervisor& supervisor) {
  supervisor.bounds.ranks = true;
  reader.json.for_each_item(value, "a ranking", [&](Json entry) {
    std::vector<Cited> tie =
        JsonReader::is_list(entry) ? reader.names(entry, "a tie") : std::vector{reader.name(entry)};
    for (Id at : below(tie.size())) supervisor.ranking.emplace_back(std::move(tie[at]), at > 0);
  });
}

void read_supervisor(JsonKeyReader& reader, const Cited& name, Json fields) {
  NamedSupervisor supervisor{name};
  bool has_jobs = false;
  reader.for_each_setting(fields, "a supervisor", [&](std::string_view key, Json value) {
    if (key == "jobs") {
      has_jobs = true;
      for (Cited& job : reader.names(value, "a supervisor's jobs")) {
        reader.constraints.supervised.push_back({std::move(job), name});
      }
    } else if (key == "capacity") {
      supervisor.bounds.capacity = reader.count(value, key);
    } else if (key == "minimum") {
      supervisor.bounds.minimum = reader.count(value, key);
    } else if (key == "open_jobs") {
      supervisor.bounds.most_open = reader.count(value, key);
    } else if (key == "ranking") {
      read_ranking(reader, value, supervisor);
    } else {
      reader.json.fail(
          value, concat("unknown key ", in_quotes(key),
                        R"(; a supervisor has "jobs", "capacity", "minimum", "open_jobs" and "ranking")"));
    }
  });
  if (!has_jobs) {
    throw Error(concat(name.where(), ": the supervisor ", in_quotes(name.name), " lacks the key \"jobs\""));
  }
  reader.constraints.supervisors.push_back(std::move(supervisor));
}

void read_supervisors(JsonKeyReader& reader, Json value) {
  reader.json.for_each_field(value, reader.what, [&](std::string_view name, Json fields) {
    read_supervisor(reader, reader.cite(name, fields), fields);
  });
}

void write_ranking(JsonWriter& json, const IdLists& rankings, Id supervisor, const Names& names) {
  const Range entries = rankings.range(supervisor);
  json.list([&] {
    Array<Id> tie;
    for (Id entry : entries) {
      tie.push_back(rankings.named(entry));
      if (entry + 1 < entries.last && rankings.tied(entry + 1)) continue;
      if (tie.size() == 1) {
        json.text(names[tie[0]]);
      } else {
        write_names(json, tie, names);
      }
      tie.clear();
    }
  });
}

void write_supervisors(JsonWriter& json, std::string_view key, const MarketData& market) {
  const auto* supervisors = market.constraints.find<Supervisors>();
  if (supervisors == nullptr) return;
  // An order of merit may have given them rankings since they were stated.
  const std::vector<Pool>& pools = market.lists.bounds.pools;
  const IdLists rankings = rankings_of(market.lists);
  const auto write_fields = [&](Id at) {
    const Pool& limits = supervisors->limits[at];
    write_names(json.key("jobs"), supervisors->jobs[at], market.job_names);
    if (limits.capacity != kNone) json.key("capacity").whole(limits.capacity);
    if (limits.minimum > 0) json.key("minimum").whole(limits.minimum);
    if (limits.most_open != kNone) json.key("open_jobs").whole(limits.most_open);
    if (at < pools.size() && pools[at].ranks) {
      write_ranking(json.key("ranking"), rankings, at, market.agent_names);
    }
  };
  json.key(key).object([&] {
    for (Id at : below(supervisors->names.size())) {
      json.key(supervisors->names[at]).object([&] { write_fields(at); }, JsonWriter::Spread::kInline);
    }
  });
}

}  // namespace

const JsonKey kSupervisorsKey{"supervisors", read_supervisors, write_supervisors};

}  // namespace popmatch::detail
