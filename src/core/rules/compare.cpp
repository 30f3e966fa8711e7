#include "popmatch/compare.h"

#include "audit/faults.h"
#include "base/error_list.h"
#include "rulebook/table.h"
#include "rules/candidates.h"
#include "rules/request.h"

namespace popmatch {
namespace {

struct Entrant {
  std::string name;
  SolveOptions options;
};

/// Scripts know the candidates by these names.
std::vector<Entrant> rules_for(const Market& market) {
  std::vector<Entrant> entrants;
  for (const detail::RuleRow& row : detail::all_rules()) {
    if ((row.is(detail::Trait::kNeedsBothSides) && !market.is_two_sided()) ||
        !detail::takes_constraints_of(row, detail::data_of(market))) {
      continue;
    }
    entrants.push_back({std::string(row.name), {.rule = row.rule}});
    if (row.takes(detail::Takes::kPrefer)) {
      entrants.push_back(
          {detail::concat(row.name, " --prefer size"), {.rule = row.rule, .prefer = Prefer::kSize}});
    }
    if (row.takes(detail::Takes::kOptimal)) {
      entrants.push_back(
          {detail::concat(row.name, " --optimal jobs"), {.rule = row.rule, .optimal = Optimal::kJobs}});
    }
  }
  entrants.push_back({"allocate", detail::with_aims_of_allocate(market, {})});
  return entrants;
}

}  // namespace

Candidate detail::judged(std::string name, Result result) {
  auto judgement = result.matching ? verify(result.market, *result.matching).judgement : std::nullopt;
  return {std::move(name), std::move(result), std::move(judgement)};
}

void detail::hold_elections(Comparison& comparison) {
  for (const Candidate& rival : comparison.candidates) {
    auto& row = comparison.elections.emplace_back();
    for (const Candidate& incumbent : comparison.candidates) {
      row.emplace_back();
      if (rival.judgement && incumbent.judgement) {
        row.back() = elect(comparison.market, incumbent.judgement->matching, rival.judgement->matching);
      }
    }
  }
}

Comparison compare(const Market& market, const CompareOptions& options) {
  for (const NamedMatching& own : options.matchings) {
    const auto faults = detail::matching_faults(detail::data_of(market), own.matching);
    if (!faults.empty()) {
      throw Error(detail::concat(detail::printable(own.name), ": ", detail::one_a_line(faults)));
    }
  }
  Comparison comparison{market, options.seed, options.effort};
  comparison.warnings = market.warnings();
  std::vector<Candidate>& candidates = comparison.candidates;
  for (auto& [name, asked] : options.with_rules ? rules_for(market) : std::vector<Entrant>()) {
    asked.seed = options.seed;
    asked.effort = options.effort;
    asked.on_progress = options.on_progress;
    candidates.push_back(detail::judged(name, solve(market, asked)));
  }
  for (const NamedMatching& own : options.matchings) {
    for (const std::string& warning : own.warnings) {
      comparison.warnings.push_back(detail::concat(detail::printable(own.name), ": ", warning));
    }
    candidates.push_back({own.name, std::nullopt, verify(market, own.matching).judgement});
  }
  detail::hold_elections(comparison);
  return comparison;
}

}  // namespace popmatch
