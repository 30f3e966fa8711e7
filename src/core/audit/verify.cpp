#include "popmatch/verify.h"

#include "audit/claims.h"
#include "audit/holders.h"
#include "audit/margins.h"
#include "audit/validity.h"
#include "audit/witness.h"
#include "market/lottery.h"

namespace popmatch {
namespace detail {
namespace {

void record(Challenge challenge, std::uint32_t& margin, std::optional<Matching>& rival) {
  margin = challenge.margin;
  if (margin > 0) Access::jobs(rival.emplace()) = std::move(challenge.rival);
}

/// The linear tests come first; a margin is only computed for a matching that fails its test.
Judgement judge(const Lists& lists, const Matching& matching, const Placement& placement) {
  Judgement judgement{matching, size_of(blocking_pairs(lists, placement))};
  if (!is_valid_throughout(lists, placement)) {
    record(proved_margin(lists, placement, Voters::kAgents), judgement.agent_margin, judgement.agent_rival);
  }
  Work work;
  if (!lists.two_sided) {
    judgement.margin = judgement.agent_margin;
    judgement.rival = judgement.agent_rival;
  } else if (!witness_holds(lists, placement, find_witness(lists, placement, work).witness)) {
    record(proved_margin(lists, placement, Voters::kEverybody), judgement.margin, judgement.rival);
  }
  return judgement;
}

}  // namespace
}  // namespace detail

Election elect(const Market& market, const Matching& incumbent, const Matching& rival) {
  const detail::MarketData& data = detail::data_of(market);
  return detail::hold_election(data.lists, detail::placement_of(data, incumbent),
                               detail::placement_of(data, rival));
}

Verdict verify(const Market& market, const Matching& matching) {
  const detail::MarketData& data = detail::data_of(market);
  Verdict verdict{market};
  verdict.warnings = data.warnings;
  if (const auto placement = detail::locate_matching(data.lists, detail::Access::jobs(matching))) {
    verdict.judgement = detail::judge(data.lists, matching, *placement);
  } else {
    verdict.problems = detail::matching_faults(data, matching);
  }
  return verdict;
}

Verdict verify(const Result& result) {
  const detail::MarketData& data = detail::data_of(result.market);
  Verdict verdict = result.matching ? verify(result.market, *result.matching) : Verdict{result.market};
  verdict.warnings = data.warnings;
  std::optional<detail::StrictLists> strict;
  if (result.after_lottery) strict.emplace(data, result.options.seed);
  detail::ClaimReport report = detail::check_claims(result, strict ? **strict : data.lists);
  verdict.problems = std::move(report.problems);
  const std::string when = strict && strict->drew() ? " (ties broken by the result's lottery)" : "";
  verdict.has_false_claim = report.has_false_claim;
  for (const auto& [claim, rests_on_lottery] : report.checked) {
    verdict.checked.push_back(std::string(claim) + (rests_on_lottery ? when : ""));
  }
  verdict.not_checked.assign(report.not_checked.begin(), report.not_checked.end());
  return verdict;
}

}  // namespace popmatch
