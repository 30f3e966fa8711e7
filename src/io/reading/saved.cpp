#include "reading/saved.h"

#include <algorithm>

#include "audit/claims.h"
#include "audit/faults.h"
#include "formats/formats.h"
#include "market/problem.h"
#include "popmatch/read.h"
#include "system/system.h"

namespace popmatch {
namespace detail {

MatchingCollector::MatchingCollector(const Market& market)
    : market_(data_of(market)),
      agents_(market_.agent_table(), name_key),
      jobs_(market_.job_table(), name_key),
      matching_(market.agent_count()),
      mentioned_(market.agent_count()) {}

void MatchingCollector::add_problem(const Where& where, const std::function<std::string()>& cause) {
  if (problems.size() < ErrorList::kMostShown) {
    problems.push_back(concat(where(), ": ", cause()).worded());
  } else if (problems.size() == ErrorList::kMostShown) {
    problems.emplace_back("there are more problems than these");
  }
}

bool MatchingCollector::knows(bool is_job, std::string_view name) {
  return (is_job ? jobs_ : agents_).find(name) != kNone;
}

Id MatchingCollector::find(bool is_job, std::string_view name, const Where& where) {
  const Id id = (is_job ? jobs_ : agents_).find(name);
  if (id != kNone) return id;
  add_problem(where, [&] {
    return concat("unknown ", is_job ? "job " : "agent ", in_quotes(name),
                  suggest_nearest(is_job ? market_.job_names : market_.agent_names, name));
  });
  return kNone;
}

void MatchingCollector::place(std::string_view agent, std::optional<std::string_view> job,
                              const Where& where) {
  const Id agent_id = find(false, agent, where);
  const Id job_id = job ? find(true, *job, where) : kNone;
  if (agent_id == kNone) return;
  if (mentioned_[agent_id] && !market_.lists.has_places()) {
    return add_problem(where, [&] { return concat("the agent ", in_quotes(agent), " stands twice"); });
  }
  mentioned_.set(agent_id);
  if (job_id != kNone && market_.lists.agents.find(agent_id, job_id) == kNone &&
      !market_.constraints.pins.has(agent_id, job_id)) {
    unlisted_.push_back({{agent_id, job_id}, where});
  }
  if (job_id == kNone) return;
  if (!market_.lists.has_places()) {
    Access::jobs(matching_)[agent_id] = job_id;
  } else if (!several_.emplace(agent_id, job_id).second) {
    add_problem(where, [&] { return concat(in_quotes(agent), " is given ", in_quotes(*job), " twice"); });
  }
}

Matching MatchingCollector::take_matching(const std::vector<Pair>& filled) {
  add_pairs(matching_, PairSet({several_.begin(), several_.end()}));
  const PairSet marked = set_of(filled);
  std::vector<IdPair> told;
  for (const auto& [pair, where] : unlisted_) {
    if (marked.has(pair.first, pair.second)) continue;
    add_problem(where, [&, &pair = pair] { return no_pair_fault(market_, pair.first, pair.second); });
    told.push_back(pair);
  }
  remove_pairs(matching_, PairSet(std::move(told)));
  Examples missing;
  for (Id agent : below(matching_.agent_count())) {
    if (!mentioned_[agent]) missing.add([&] { return in_quotes(market_.agent_names[agent]); });
  }
  missing.warn(warnings, "agents whom the matching does not mention count as unplaced");
  for (std::string& fault : matching_faults(market_, matching_, marked)) problems.push_back(std::move(fault));
  return matching_;
}

namespace {

Table pick_sheet(std::vector<Table> tables, const Source& source, const Input& input, std::string_view part) {
  std::erase_if(tables, [](const Table& table) { return table.is_hidden; });
  const std::string wanted = name_key(source.sheet.empty() ? "By agent" : source.sheet);
  const auto found = std::find_if(tables.begin(), tables.end(),
                                  [&](const Table& table) { return name_key(table.sheet()) == wanted; });
  if (found != tables.end()) return *found;
  if (tables.size() == 1 && source.sheet.empty()) return tables[0];
  throw Error(concat(input.name(), ": ",
                     source.sheet.empty()
                         ? concat("it has several sheets; name one with ", Setting{"sheet", {}, part})
                         : concat("there is no sheet ", in_quotes(source.sheet))));
}

Saved read_saved(const Market& market, const Source& source, MatchingCollector& collector) {
  Input input(source);
  const std::optional<Table> table = saved_table(input, source, market, "matching", collector.warnings);
  if (!table) return read_saved_json(input, market, collector);
  Saved saved{{market}};
  read_matching_table(*table, source, collector, saved.result);
  return saved;
}

Verdict verify_saved(const Saved& saved, const VerifyOptions& options) {
  const Result& result = saved.result;
  Verdict verdict = saved.has_claims ? verify(result, options)
                                     : verify(result.market, result.matching.value(),
                                              {overruled(result.options.aims, options.aims), result.filled});
  const auto refute = [&](const std::string& claim) {
    verdict.has_false_claim = true;
    verdict.problems.push_back(concat("it is not true that the ", claim));
  };
  const auto check = [&](std::string_view figure, std::optional<std::uint64_t> stated, std::uint64_t actual) {
    if (stated && *stated != actual) {
      refute(concat(figure, " is ", number(*stated), ": it is ", number(actual)));
    }
  };
  const Ranks ranks = result.matching ? ranks_of(result.market, *result.matching) : Ranks{};
  check("size", saved.size, result.matching ? result.matching->size() : 0);
  check("total rank", saved.total_rank, ranks.total);
  check("worst rank", saved.worst_rank, ranks.worst);
  if (saved.profile && *saved.profile != ranks.profile) refute("profile is as stated");
  return verdict;
}

Saved read_fitting(const Market& market, const Source& source, MatchingCollector& collector) {
  Saved saved = with_steady_files([&] { return read_saved(market, source, collector); });
  if (!collector.problems.empty()) {
    throw Error(
        concat(printable(source.path), " does not fit this market\n", one_a_line(collector.problems)));
  }
  return saved;
}

}  // namespace

std::optional<Table> saved_table(Input& input, const Source& source, const Market& market,
                                 std::string_view part, std::vector<Message>& warnings) {
  if (is_workbook(input)) return pick_sheet(read_workbook(input, {source.sheet}), source, input, part);
  // A file that is UTF-8 already, as ours are, is not in the market's own encoding.
  input.decode(is_utf8(input.text()) ? "" : data_of(market).origin.encoding, warnings);
  if (is_json(input.text())) return std::nullopt;
  if (name_key(source.path).ends_with(".json")) {
    input.fail(input.text().data(), "a result in JSON is an object, and begins with {");
  }
  return read_csv_table(input);
}

}  // namespace detail

NamedMatching read_matching(const Market& market, const Source& source) {
  detail::MatchingCollector collector(market);
  detail::Saved saved = detail::read_fitting(market, source, collector);
  if (!saved.result.matching) {
    throw Error(detail::concat(detail::printable(source.path), ": this result has no matching"));
  }
  if (!saved.result.filled.empty()) {
    collector.warnings.emplace_back("the placements that nobody chose are left out");
  }
  return {source.path, detail::without_filled(saved.result).matching.value(),
          worded(collector.warnings, detail::data_of(market).origin.wording)};
}

Result read_result(const Market& market, const Source& source) {
  detail::MatchingCollector collector(market);
  detail::Saved saved = detail::read_fitting(market, source, collector);
  const std::string name = detail::printable(source.path);
  if (!saved.has_claims) {
    throw Error(detail::concat(name, ": this is a bare matching, not a result of solve"));
  }
  const Verdict verdict = detail::verify_saved(saved, {});
  if (!verdict.valid()) throw Error(detail::concat(name, ": ", detail::one_a_line(verdict.problems)));
  return std::move(saved.result);
}

Verdict verify_file(const Market& market, const Source& source, const VerifyOptions& options) {
  detail::MatchingCollector collector(market);
  const detail::Saved saved =
      detail::with_steady_files([&] { return detail::read_saved(market, source, collector); });
  Verdict verdict{market, std::nullopt, collector.problems, {}, {}, market.warnings()};
  if (collector.problems.empty()) verdict = detail::verify_saved(saved, options);
  for (const detail::Message& warning : collector.warnings) {
    verdict.warnings.push_back(warning.worded(detail::data_of(market).origin.wording));
  }
  return verdict;
}

}  // namespace popmatch
