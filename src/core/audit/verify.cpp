#include "popmatch/verify.h"

#include <algorithm>

#include "audit/claims.h"
#include "audit/faults.h"
#include "audit/holders.h"
#include "audit/stages.h"
#include "audit/witness.h"
#include "rulebook/table.h"

namespace popmatch {

namespace detail {
namespace {

void add_witness(const Lists& lists, const Placement& placement, Ties ties, Judgement& judgement) {
  Work work;
  Witness witness = find_witness(lists, placement, work, ties).witness;
  if (!witness_holds(lists, placement, witness, ties)) {
    throw InternalError("a popular matching has no witness");
  }
  const Groups holders = holders_of(lists, placement);
  judgement.job_values.resize(holders.count());
  for (Id job : below(holders.count())) {
    for (Id slot : holders[job]) {
      judgement.job_values[job].push_back(static_cast<std::int8_t>(-witness[lists.agent_at(slot)]));
    }
  }
  judgement.witness = std::move(witness);
}

/// Returns whether it is a matching of the market, both with the filled pairs and without. It takes them out,
/// and lowers the minimums that they made up.
bool check_and_unfill(Market& market, Matching& matching, const PairSet& filled, ClaimReport& report) {
  report.problems = matching_faults(data_of(market), matching, filled);
  if (report.problems.empty() && !filled.empty()) {
    remove_pairs(matching, filled);
    market = market_of_chosen(market, matching);
    report.problems = matching_faults(data_of(market), matching);
    report.claim_as_stated(
        true, "the placements that nobody chose meet the constraints; the rest is judged without them");
  }
  return report.problems.empty();
}

void add_blocking_pairs(const Lists& lists, const Pairs& held, Judgement& judgement) {
  for (PairId pair : blocking_pairs(lists, held)) {
    judgement.blocking.push_back({AgentId{lists.agent_of(pair)}, JobId{lists.job_of(pair)}});
  }
  judgement.blocking_pairs = size_of(judgement.blocking);
}

/// Its blocking pairs leave the quotas aside, so that `stable()` is never true without cause.
Judgement without_margins(const MarketData& market, const Matching& matching) {
  Judgement judgement{.matching = matching, .has_margins = false};
  const Problem problem(market, kNone, &matching);
  add_blocking_pairs(problem.stated(), problem.locate(problem.stated(), matching).value(), judgement);
  return judgement;
}

/// It judges nothing that is no matching of the market, or that misses an aim.
std::optional<Judgement> judge(Market stated, Matching matching, const VerifyOptions& options,
                               std::optional<Id> least_rank, ClaimReport& report) {
  const Aims& aims = options.aims;
  if (!check_and_unfill(stated, matching, set_of(options.filled), report)) return std::nullopt;
  const MarketData& market = data_of(stated);
  report.is_framed = market.lists.bounds.needs_a_frame();
  if (needs_stages(market, aims)) {
    judge_in_stages(market, matching, aims, Profile::kNone, report);
    if (!report.problems.empty()) return std::nullopt;
    return without_margins(market, matching);
  }
  PriceBook book;
  const Id limit = check_rank_limit(market, aims, matching, least_rank, book, report);
  if (!report.problems.empty()) return std::nullopt;
  const Problem problem(market, limit, &matching);
  const Lists& lists = problem.stated();
  const Pairs held = problem.locate(lists, matching).value();
  Rivals rivals(lists, held, places_all(aims), limit, book);
  if (!check_placing(aims, rivals, report)) return std::nullopt;
  Judgement judgement{matching};
  add_blocking_pairs(lists, held, judgement);
  const auto record = [&](Voters voters, std::uint32_t& margin, std::optional<Matching>& rival) {
    const Challenge challenge = rivals.challenge(voters, aims.ties.value_or(Ties::kLottery));
    margin = challenge.margin;
    if (margin > 0) rival = problem.matching_of(challenge.rival);
  };
  record(Voters::kAgents, judgement.agent_margin, judgement.agent_rival);
  if (lists.seats_vote) {
    record(Voters::kEverybody, judgement.margin, judgement.rival);
    if (judgement.popular() && rivals.are_all_matchings()) {
      add_witness(lists, held, aims.ties.value_or(Ties::kLottery), judgement);
    }
  } else {
    judgement.margin = judgement.agent_margin;
    judgement.rival = judgement.agent_rival;
  }
  return judgement;
}

/// Adds what is not there yet. `when` follows each claim that rests on a lottery.
void take_over(const ClaimReport& report, std::string_view when, Verdict& verdict) {
  const auto add = [](std::vector<std::string>& lines, std::string_view line) {
    if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.emplace_back(line);
  };
  verdict.has_false_claim = verdict.has_false_claim || report.has_false_claim;
  for (const std::string& problem : report.problems) add(verdict.problems, problem);
  for (const auto& [claim, rests_on_lottery] : report.checked) {
    add(verdict.checked, concat(claim, rests_on_lottery ? when : ""));
  }
  for (std::string_view claim : report.not_checked) add(verdict.not_checked, claim);
}

Verdict judged(const Market& market, const Matching* matching, const VerifyOptions& options,
               std::optional<Id> least_rank) {
  Verdict verdict{.market = market, .warnings = market.warnings(), .aims = options.aims};
  if (matching == nullptr) return verdict;
  ClaimReport report;
  verdict.judgement = judge(market, *matching, options, least_rank, report);
  report.has_false_claim = false;
  take_over(report, "", verdict);
  return verdict;
}

/// The result's own prices spare a solve, if they prove all that it claims.
Verdict verify_staged(const Result& result, const VerifyOptions& options) {
  const Aims aims = overruled(result.options.aims, options.aims);
  const bool has_other_aims = aims != result.options.aims;
  Verdict verdict = judged(result.market, result.matching ? &*result.matching : nullptr,
                           {has_other_aims ? aims : Aims(), result.filled}, std::nullopt);
  verdict.aims = aims;
  if (!verdict.valid()) return verdict;
  const Result chosen = without_filled(result);
  ClaimReport report = check_staged_claims(chosen);
  const bool lacks_proof = !report.not_checked.empty();
  if (chosen.matching && report.problems.empty() && lacks_proof && !chosen.best_found) {
    judge_in_stages(data_of(chosen.market), *chosen.matching, chosen.options.aims,
                    row_of(chosen.options.rule).profile, report);
  }
  if (chosen.without_quotas) {
    report.not_checked.emplace_back("the answer without the quotas would be as stated");
  }
  if (chosen.without_evenness) {
    report.not_checked.emplace_back("the answer without even loads would be as stated");
  }
  take_over(report, "", verdict);
  std::erase_if(verdict.not_checked, [&](const std::string& claim) {
    return std::find(verdict.checked.begin(), verdict.checked.end(), claim) != verdict.checked.end();
  });
  if (verdict.judgement) {
    verdict.judgement = without_margins(data_of(chosen.market), chosen.matching.value());
  }
  return verdict;
}

}  // namespace
}  // namespace detail

Election elect(const Market& market, const Matching& incumbent, const Matching& rival) {
  const detail::MarketData& data = detail::data_of(market);
  detail::require_matching(data, incumbent);
  detail::require_matching(data, rival);
  const detail::Problem problem(data);
  const detail::Lists& lists = problem.stated();
  return detail::hold_election(lists, problem.locate(lists, incumbent).value(),
                               problem.locate(lists, rival).value());
}

Verdict verify(const Market& market, const Matching& matching, const VerifyOptions& options) {
  return detail::judged(market, &matching, options, std::nullopt);
}

Verdict verify(const Result& result, const VerifyOptions& options) {
  using namespace detail;
  if (needs_stages(data_of(result.market), result.options.aims)) return verify_staged(result, options);
  Verdict verdict = judged(result.market, result.matching ? &*result.matching : nullptr,
                           {overruled(result.options.aims, options.aims), result.filled}, result.rank_limit);
  const Result chosen = without_filled(result);
  const MarketData& data = data_of(chosen.market);
  if (chosen.matching && data.has_constraints() && !matching_faults(data, *chosen.matching).empty()) {
    return verdict;
  }
  Problem problem(data, rank_limit_of(chosen), chosen.matching ? &*chosen.matching : nullptr);
  const bool drew = chosen.after_lottery && problem.break_ties(chosen.options.seed);
  PriceBook book(chosen.prices ? *chosen.prices : Certificate());
  take_over(check_claims(chosen, problem, book), drew ? " (ties broken by the result's lottery)" : "",
            verdict);
  return verdict;
}

}  // namespace popmatch
