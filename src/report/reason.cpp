#include "report/reason.h"

#include <algorithm>

#include "audit/validity.h"
#include "base/words.h"
#include "market/lottery.h"
#include "market/refutation.h"

namespace popmatch::detail {
namespace {

constexpr std::size_t kMostPoints = 5;

template <class Typed>
std::string some_names(const Market& market, const std::vector<Typed>& ids, bool whole) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < ids.size() && (whole || at < kMostPoints); ++at)
    names.emplace_back(market.name(ids[at]));
  return listed(names, ids.size());
}

constexpr std::string_view kValidJobs =
    "The agents would vote down any matching unless each has their first choice or their fallback: the best "
    "job on their "
    "list that first choices do not fill.";

std::uint64_t seats_of(const Result& result) {
  std::uint64_t seats = 0;
  for (JobId job : result.reason->jobs) seats += result.market.seats(job);
  return seats;
}

void tell_crowded(const Result& result, bool whole, Section& section) {
  const Reason& reason = *result.reason;
  const MarketData& data = data_of(result.market);
  std::optional<StrictLists> strict;
  if (result.after_lottery) strict.emplace(data, result.options.seed);
  const Lists& lists = strict ? **strict : data.lists;
  const Validity valid(lists);
  section.paragraphs = {std::string(kValidJobs),
                        concat("That leaves ", count_of(reason.agents.size(), "agent"), " with only ",
                               count_of(seats_of(result), "seat"), " between them, at ",
                               some_names(result.market, reason.jobs, whole), ". In the whole market ",
                               count_of(reason.shortfall, "seat"), reason.shortfall == 1 ? " is" : " are",
                               " missing in this way.")};
  for (AgentId agent : reason.agents) {
    if (!whole && section.points.size() == kMostPoints && reason.agents.size() > kMostPoints + 1) {
      section.points.push_back(
          concat("and ", number(reason.agents.size() - kMostPoints), " more; --explain lists them all"));
      break;
    }
    std::vector<JobId> firsts;
    std::vector<JobId> fallbacks;
    Id best = kNone;
    for (Id pair : lists.agents.entries(id_of(agent))) {
      if (!valid.pair[pair]) continue;
      best = std::min(best, pair);
      (lists.agents.vote(pair, best) == 0 ? firsts : fallbacks).push_back(JobId{lists.job_of(pair)});
    }
    section.points.push_back(
        concat(result.market.name(agent), ": first choice ", some_names(result.market, firsts, whole),
               fallbacks.empty() ? "" : concat("; fallback ", some_names(result.market, fallbacks, whole))));
  }
}

std::string_view name_of_party(const MarketData& data, Party party) {
  return (party.is_job ? data.job_names : data.agent_names)[party.id];
}

std::string tell_offer(const MarketData& data, const Offer& offer) {
  const std::string_view from = name_of_party(data, offer.from);
  if (offer.round == 3) {
    return concat(from,
                  offer.from.is_job ? " has nobody left, and tries to keep a seat empty"
                                    : " has no job left, and tries to stay unplaced",
                  offer.barred ? ", which the agents would vote down." : ".");
  }
  const std::string_view to = name_of_party(data, {!offer.from.is_job, offer.to});
  return concat(from, offer.from.is_job ? " offers a seat to " : " asks for ", to,
                offer.round == 2 ? " again, now with priority" : "",
                offer.barred
                    ? concat(". The agents would vote that pair down, so ", to, " must do better still.")
                    : ".");
}

void tell_deadlock(const Result& result, bool whole, Section& section) {
  const MarketData& data = data_of(result.market);
  const std::vector<Deadlock>& cases = result.reason->proof->cases;
  section.paragraphs = {
      concat(kValidJobs, " Such matchings exist, but each loses a vote once the seats vote too."),
      concat("To see why, let everybody ask down their list, twice over. Each step is forced, since every "
             "better one has failed",
             cases.size() > 1 ? concat(", and all ", number(cases.size()), " cases end alike.") : ".")};
  for (const Deadlock& deadlock : std::span(cases).first(whole ? cases.size() : 1)) {
    std::vector<std::string> assumed;
    for (Assumption assumption : deadlock.assumed) {
      assumed.push_back(concat(data.agent_names[assumption.agent], assumption.gets_first_choice
                                                                       ? " gets their first choice"
                                                                       : " gets their fallback"));
    }
    if (!assumed.empty()) section.points.push_back(concat("Suppose that ", listed(assumed), "."));
    const std::size_t skipped =
        whole || deadlock.offers.size() <= kMostPoints + 1 ? 0 : deadlock.offers.size() - kMostPoints;
    if (skipped > 0)
      section.points.push_back(concat("(", count_of(skipped, "earlier step"), "; --explain lists them all)"));
    for (const Offer& offer : std::span(deadlock.offers).subspan(skipped))
      section.points.push_back(tell_offer(data, offer));
    section.points.push_back(concat("Now ", name_of_party(data, deadlock.stuck),
                                    deadlock.stuck.is_job ? " can neither fill its seats nor leave one empty."
                                                          : " can neither be placed nor stay unplaced."));
  }
}

void tell_demands(const Result& result, Section& section) {
  section.paragraphs = {
      concat("No ", result.options.rule == Rule::kStable ? "stable" : "popular",
             " matching meets all of this. `popmatch pairs` lists the pairs that are possible.")};
  for (const auto* pairs : {&result.options.force, &result.options.forbid}) {
    for (Pair pair : *pairs) {
      section.points.push_back(concat(result.market.name(pair.agent),
                                      pairs == &result.options.force ? " must have " : " must not have ",
                                      result.market.name(pair.job)));
    }
  }
}

}  // namespace

Section tell_reason(const Result& result, bool whole) {
  const Reason& reason = *result.reason;
  const bool agents_only = !result.market.is_two_sided() || result.options.rule == Rule::kAgentPopular;
  Section section{!result.matching ? "Why not"
                  : agents_only    ? "Why every matching loses some vote of the agents"
                                   : "Why no matching wins both kinds of vote"};
  if (reason.kind == ReasonKind::kCrowded) {
    tell_crowded(result, whole, section);
  } else if (reason.proof && !reason.proof->cases.empty()) {
    tell_deadlock(result, whole, section);
  } else if (!result.options.force.empty() || !result.options.forbid.empty()) {
    tell_demands(result, section);
  } else {
    section.paragraphs = {concat(
        "An exact search found that every agent-popular matching loses a vote once the seats vote too",
        reason.agents.empty() ? "" : concat(", among ", some_names(result.market, reason.agents, whole)),
        ". It left no proof that is short enough to check.")};
  }
  return section;
}

std::string reason_in_brief(const Result& result) {
  if (!result.reason) return "undecided within the effort allowed";
  if (result.reason->kind != ReasonKind::kCrowded)
    return "none exists: every agent-popular matching loses a vote once the seats vote too";
  return concat("none exists: ", count_of(result.reason->agents.size(), "agent"), " have only ",
                count_of(seats_of(result), "seat"), " among their first choices and fallbacks");
}

}  // namespace popmatch::detail
