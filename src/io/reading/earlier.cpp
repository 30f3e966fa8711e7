#include "reading/earlier.h"

#include <algorithm>
#include <map>
#include <set>

#include "bytes/json_reader.h"
#include "bytes/unicode.h"
#include "constraints/periods.h"
#include "formats/timetable.h"
#include "reading/misspellings.h"
#include "reading/saved.h"
#include "reading/work_file.h"
#include "system/system.h"

namespace popmatch {
namespace detail {
namespace {

void add_placements_in_json(JsonReader& json, Json matching, std::vector<EarlierPlacement>& placements) {
  json.for_each_field(matching, "\"matching\"", [&](std::string_view agent, Json jobs) {
    const std::size_t before = placements.size();
    const auto add = [&](Json job) {
      placements.push_back({.agent = std::string(agent), .job = std::string(json.name(job))});
    };
    if (JsonReader::is_list(jobs)) {
      json.for_each_item(jobs, "an agent's jobs", add);
    } else if (!JsonReader::is_null(jobs)) {
      add(jobs);
    }
    if (placements.size() == before) placements.push_back({.agent = std::string(agent)});
  });
}

/// A result's claims are of the earlier market, so only its pairs are read.
std::vector<EarlierPlacement> placements_in_json(const Input& input) {
  JsonReader json(input);
  std::vector<EarlierPlacement> placements;
  std::set<std::vector<std::string_view>> filled;
  bool has_matching = false;
  json.for_each_top_field([&](std::string_view key, Json value) {
    if (JsonReader::is_null(value)) return;
    if (key == "matching") {
      if (std::exchange(has_matching, true)) json.fail(value, "\"matching\" is given twice");
      add_placements_in_json(json, value, placements);
    }
    if (key != "filled") return;
    json.for_each_item(value, key, [&](Json pair) {
      const Position position = json.position_of(pair);
      std::vector<std::string_view> names;
      json.for_each_item(pair, "a pair", [&](Json name) { names.push_back(json.name(name)); });
      if (names.size() != 2) throw Error(concat(input.where(position), ": a pair is [agent, job]"));
      filled.insert(std::move(names));
    });
  });
  json.check_all();
  if (!has_matching) input.fail(input.text().data(), "there is no \"matching\" here to start from");
  for (EarlierPlacement& placement : placements) {
    placement.was_filled = !filled.empty() && filled.contains({placement.agent, placement.job});
  }
  return placements;
}

/// A work file stands for the earlier allocation that it holds.
std::unique_ptr<Input> open_earlier(const Source& source) {
  auto input = std::make_unique<Input>(source);
  const std::optional<SavedWork> work = work_in(*input);
  if (!work) return input;
  if (!work->earlier) throw Error(concat(input->name(), " has no published allocation to start from"));
  return std::make_unique<Input>(*work->earlier);
}

/// The names of one side in the earlier allocation.
class EarlierNames {
 public:
  explicit EarlierNames(const NameTable& known)
      : known_(known), finder_(known, name_key), is_mentioned_(known.size()) {}

  [[nodiscard]] bool knows(std::string_view name) { return finder_.find(name) != kNone; }

  /// Gives the name the market's spelling or, if it has gone, the one that it first had. Returns a number
  /// that no other name has.
  Id respell(std::string& name) {
    if (const Id id = finder_.find(name); id != kNone) {
      is_mentioned_.set(id);
      name = known_[id];
      return id;
    }
    const Id id = keys_of_gone_.intern(name_key(name));
    if (id == gone.size()) gone.push_back(name);
    name = gone[id];
    return known_.size() + id;
  }

  [[nodiscard]] std::vector<std::string_view> unmentioned() const {
    std::vector<std::string_view> names;
    for (Id id : below(known_.size())) {
      if (!is_mentioned_[id]) names.push_back(known_[id]);
    }
    return names;
  }

  std::vector<std::string> gone;

 private:
  const NameTable& known_;
  NameFinder finder_;
  Bits is_mentioned_;
  NameTable keys_of_gone_;
};

/// Spells the names as the market does, and warns of those that seem to have been respelt.
class EarlierFitter {
 public:
  EarlierFitter(const MarketData& market, const NamedPairs& merge, std::string_view name)
      : market_(market), name_(name), agents_(market.agent_table()), jobs_(market.job_table()) {
    for (const auto& [spelling, job] : merge) add_merge(spelling, job);
    for (const Setting& setting : market.origin.settings) {
      if (setting.name == "merge") add_merge(setting.values.at(0), setting.values.at(1));
      if (setting.name == "withdraw") withdrawn_.insert(name_key(setting.values.at(0)));
    }
  }

  EarlierAllocation fit(std::vector<EarlierPlacement> placements) && {
    EarlierAllocation earlier;
    std::set<IdPair> seen;
    Examples twice;
    for (EarlierPlacement& placement : placements) {
      const Id agent = agents_.respell(placement.agent);
      const Id job = respell_job(placement.job);
      const auto [pair, is_new] = seen.emplace(agent, job);
      if (!is_new) continue;
      const bool has_another = (pair != seen.begin() && std::prev(pair)->first == agent) ||
                               (std::next(pair) != seen.end() && std::next(pair)->first == agent);
      if (has_another && !market_.lists.has_places()) twice.add([&] { return in_quotes(placement.agent); });
      earlier.placements.push_back(std::move(placement));
    }
    twice.warn(warnings_,
               concat(name_, ": these agents stand there more than once, and can keep only one job"));
    if (agents_.unmentioned().size() == market_.agent_names.size()) {
      warnings_.emplace_back(
          concat(name_, " has none of this market's agents, so nothing of it can be kept"));
    }
    warn_of_respelt_agents();
    warn_of_respelt_jobs();
    earlier.warnings = worded(warnings_, market_.origin.wording);
    return earlier;
  }

 private:
  /// What is said of a job is said of each of its sittings.
  void add_merge(const std::string& spelling, const std::string& job) {
    bool is_known = jobs_.knows(job);
    if (!merged_.emplace(name_key(spelling), job).second) return;
    const auto* periods = market_.constraints.find<Periods>();
    for (Id period : below(periods == nullptr ? 0 : periods->names.size())) {
      std::string sitting = sitting_name(job, periods->names[period]);
      const bool is_sitting = jobs_.knows(sitting);
      is_known = is_known || is_sitting;
      merged_.emplace(name_key(sitting_name(spelling, periods->names[period])), is_sitting ? sitting : job);
    }
    if (is_known) return;
    warnings_.push_back(concat(Setting{"merge"}, ": the market has no job ", in_quotes(job),
                               suggest_nearest(market_.job_names, job)));
  }

  Id respell_job(std::string& job) {
    if (trimmed(job).empty()) {
      job.clear();
      return kNone;
    }
    const auto meant = merged_.empty() ? merged_.end() : merged_.find(name_key(job));
    if (meant != merged_.end()) job = meant->second;
    return jobs_.respell(job);
  }

  NamedPairs respellings(const std::vector<std::string_view>& gone, const EarlierNames& side,
                         std::string_view noun) {
    if (auto found = find_respellings(gone, side.unmentioned())) return std::move(*found);
    warnings_.emplace_back(
        concat(name_, " has ", count_of(gone.size(), noun),
               " that the market lacks, too many to look among for names that were respelt"));
    return {};
  }

  void warn_of_respelt_agents() {
    std::vector<std::string_view> gone(agents_.gone.begin(), agents_.gone.end());
    std::erase_if(gone, [&](std::string_view agent) { return withdrawn_.contains(name_key(agent)); });
    Examples respelt;
    for (const auto& names : respellings(gone, agents_, "agent")) {
      respelt.add([&] { return concat(in_quotes(names.first), " as ", in_quotes(names.second)); });
    }
    if (respelt.count() == 0) return;
    warnings_.emplace_back(
        concat("since ", name_, ", ", respelt.count() == 1 ? "a name seems" : "names seem",
               " to have been respelt: ", respelt.text(),
               ". This counts as one agent who has gone and one who is new. If they are the same, "
               "write the new spelling in ",
               name_));
  }

  void warn_of_respelt_jobs() {
    for (const auto& [before, now] : respellings({jobs_.gone.begin(), jobs_.gone.end()}, jobs_, "job")) {
      warnings_.push_back(concat("since ", name_, ", the job ", in_quotes(before),
                                 " seems to have been respelt as ", in_quotes(now),
                                 ". If they are one job, give ", Setting{"merge", {before, now}}));
    }
  }

  const MarketData& market_;
  std::string_view name_;
  EarlierNames agents_;
  EarlierNames jobs_;
  // These go by the keys of names.
  std::map<std::string, std::string> merged_;
  std::set<std::string> withdrawn_;
  std::vector<Message> warnings_;
};

}  // namespace

NamedPairs suggested_merges(const Market& market, const std::vector<EarlierPlacement>& placements) {
  EarlierNames jobs(data_of(market).job_table());
  for (const EarlierPlacement& placement : placements) {
    std::string job = placement.job;
    if (!job.empty()) jobs.respell(job);
  }
  return find_respellings({jobs.gone.begin(), jobs.gone.end()}, jobs.unmentioned()).value_or(NamedPairs());
}

}  // namespace detail

EarlierAllocation read_earlier(const Market& market, const Source& source, const detail::NamedPairs& merge) {
  detail::MatchingCollector collector(market);
  std::string name;
  std::vector<EarlierPlacement> placements = detail::with_steady_files([&] {
    const std::unique_ptr<detail::Input> input = detail::open_earlier(source);
    name = input->name();
    const auto table = detail::saved_table(*input, source, market, "from", collector.warnings);
    return table ? detail::placements_in_table(*table, source, market, collector)
                 : detail::placements_in_json(*input);
  });
  EarlierAllocation earlier =
      detail::EarlierFitter(detail::data_of(market), merge, name).fit(std::move(placements));
  for (const detail::Message& warning : collector.warnings) {
    earlier.warnings.push_back(warning.worded(detail::data_of(market).origin.wording));
  }
  return earlier;
}

}  // namespace popmatch
