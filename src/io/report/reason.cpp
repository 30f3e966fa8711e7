#include "report/reason.h"

#include <algorithm>
#include <set>

#include "audit/claims.h"
#include "audit/replay.h"
#include "audit/validity.h"
#include "base/words.h"
#include "market/refutation.h"
#include "report/command_line.h"
#include "rulebook/table.h"

namespace popmatch::detail {
namespace {

constexpr std::size_t kMostPoints = 5;

template <class Typed>
std::string some_names(const Market& market, const std::vector<Typed>& ids, bool whole) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < ids.size() && (whole || at < kMostPoints); ++at) {
    names.emplace_back(market.name(ids[at]));
  }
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

void tell_crowded(const Result& result, const Lists& lists, bool whole, Section& section) {
  const Reason& reason = *result.reason;
  const Validity valid(lists);
  section.paragraphs = {std::string(kValidJobs),
                        concat("That leaves ", count_of(reason.agents.size(), "agent"), " with only ",
                               count_of(seats_of(result), "seat"), " between them, at ",
                               some_names(result.market, reason.jobs, whole), ". In the whole market ",
                               count_of(reason.shortfall, "seat"), reason.shortfall == 1 ? " is" : " are",
                               " missing in this way.")};
  for (AgentId agent : reason.agents) {
    if (!whole && section.points.size() == kMostPoints && reason.agents.size() > kMostPoints + 1) {
      section.points.push_back(concat("and ", number(reason.agents.size() - kMostPoints), " more; ",
                                      advice(data_of(result.market), {"explain"}), " lists them all"));
      break;
    }
    std::vector<JobId> firsts;
    std::vector<JobId> fallbacks;
    PairId best = kNone;
    for (PairId pair : lists.agents.entries(id_of(agent))) {
      if (!valid.pair[pair]) continue;
      best = std::min(best, pair);
      auto& jobs_of_its_tier = lists.agents.vote(pair, best) == 0 ? firsts : fallbacks;
      jobs_of_its_tier.push_back(JobId{lists.job_of(pair)});
    }
    section.points.push_back(
        concat(result.market.name(agent), ": first choice ", some_names(result.market, firsts, whole),
               fallbacks.empty() ? "" : concat("; fallback ", some_names(result.market, fallbacks, whole))));
  }
}

std::string_view name_of_party(const MarketData& data, Party party) {
  return (party.is_job ? data.job_names : data.agent_names)[party.id];
}

/// `turned_away` are those whom the receiver no longer takes; itself among them means staying alone.
std::string tell_offer(const MarketData& data, const Offer& offer, const std::vector<Party>& turned_away) {
  const std::string_view from = name_of_party(data, offer.from);
  const Party to = offer.round == Round::kTwin ? offer.from : Party{!offer.from.is_job, offer.to};
  std::string text(from);
  if (offer.round == Round::kTwin) {
    text += offer.from.is_job ? " has run out of agents, and would keep a seat empty"
                              : " has run out of jobs, and would stay unplaced";
  } else {
    if (offer.round == Round::kSecond) text += ", on a second try,";
    text += concat(offer.from.is_job ? " offers a seat to " : " asks for ", name_of_party(data, to));
  }
  if (offer.barred) {
    text += concat(". The agents would vote that down, so ", name_of_party(data, to),
                   " must get something better");
  }
  std::vector<std::string> names;
  for (Party party : turned_away) {
    if (party == to || names.size() == kMostPoints) continue;
    if (std::count(names.begin(), names.end(), name_of_party(data, party)) == 0) {
      names.emplace_back(name_of_party(data, party));
    }
  }
  const bool not_alone = std::count(turned_away.begin(), turned_away.end(), to) > 0;
  if (names.empty() && !not_alone) return text + ".";
  text += offer.barred ? ": it" : concat(", so ", name_of_party(data, to));
  if (!names.empty()) text += concat(" turns away ", listed(names));
  if (!names.empty() && not_alone) text += " and";
  if (not_alone) text += to.is_job ? " cannot keep a seat empty" : " cannot stay unplaced";
  return text + ".";
}

void tell_case(const Result& result, const Lists& lists, const Deadlock& deadlock, bool whole,
               std::vector<std::string>& points) {
  const MarketData& data = data_of(result.market);
  std::vector<std::string> assumed;
  for (Assumption assumption : deadlock.assumed) {
    assumed.push_back(concat(data.agent_names[assumption.agent], assumption.gets_first_choice
                                                                     ? " gets their first choice"
                                                                     : " gets their fallback"));
  }
  if (!assumed.empty()) points.push_back(concat("Suppose that ", listed(assumed), "."));

  auto turned_away = turned_away_by_offers(lists, deadlock);
  // Only the rejections of those who make a later offer, or who are stuck, bear on the proof.
  std::set<std::pair<bool, Id>> matters{{deadlock.stuck.is_job, deadlock.stuck.id}};
  std::vector<std::size_t> told;
  for (std::size_t step = turned_away.size(); step-- > 0;) {
    std::vector<Party>& parties = turned_away[step];
    std::erase_if(parties, [&](Party party) { return !matters.contains({party.is_job, party.id}); });
    matters.emplace(deadlock.offers[step].from.is_job, deadlock.offers[step].from.id);
    const auto others = std::stable_partition(parties.begin(), parties.end(),
                                              [&](Party party) { return party == deadlock.stuck; });
    if (whole ||
        (told.size() < kMostPoints && (others != parties.begin() || turned_away.size() <= kMostPoints))) {
      told.push_back(step);
    }
  }
  if (told.size() < turned_away.size()) {
    points.push_back(concat("(", number(told.size()), " of the ", number(turned_away.size()), " steps; ",
                            advice(data_of(result.market), {"explain"}), " lists them all)"));
  }
  for (auto step = told.rbegin(); step != told.rend(); ++step) {
    points.push_back(tell_offer(data, deadlock.offers[*step], turned_away[*step]));
  }
  points.push_back(concat(
      "So ", name_of_party(data, deadlock.stuck),
      deadlock.stuck.is_job ? " cannot fill its seats with agents who may have it, nor keep one empty."
                            : " is turned away by every job that they may have, and may not stay unplaced."));
}

void tell_deadlock(const Result& result, const Lists& lists, bool whole, Section& section) {
  const std::vector<Deadlock>& cases = result.reason->proof->cases;
  section.paragraphs = {
      concat(kValidJobs, " Such matchings exist, but each loses a vote once the seats vote too."),
      concat("To see why, let everybody ask down their list twice; a second try outranks any first one. Each "
             "step is forced",
             cases.size() > 1 ? concat(", and each of ", number(cases.size()), " cases ends alike.") : ".")};
  for (const Deadlock& deadlock : cases) {
    tell_case(result, lists, deadlock, whole, section.points);
    if (!whole) break;
  }
}

Section tell_clash(const Result& result, const Reason& reason, bool whole) {
  Section section{"Why not"};
  const std::size_t shown = whole ? reason.clash.size() : std::min(reason.clash.size(), 2 * kMostPoints);
  if (reason.checkable && reason.clash.size() == 2) {
    section.paragraphs.push_back(concat(reason.clash[0], ", but ", reason.clash[1], "."));
  } else {
    section.paragraphs.emplace_back(
        reason.checkable
            ? "These cannot all be met:"
            : "An integer program found that, with these choices and seats, these cannot all be met:");
    // The last fact is what the others come up against.
    for (std::size_t at = 0; at < shown; ++at) {
      section.points.push_back(reason.clash[at + 1 < shown ? at : reason.clash.size() - 1]);
    }
    if (shown < reason.clash.size()) {
      section.points.push_back(concat("and ", number(reason.clash.size() - shown), " more; ",
                                      advice(data_of(result.market), {"explain"}), " lists them all"));
    }
  }
  if (!reason.remedy.empty()) {
    auto& lines = section.points.empty() ? section.paragraphs : section.points;
    lines.push_back(concat("To end this clash: ", reason.remedy, "."));
  }
  return section;
}

void tell_demands(const Result& result, Section& section) {
  section.paragraphs = {
      concat("No ", row_of(result.options.rule).adjective,
             " matching meets all of this. The command pairs lists the pairs that are possible.")};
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
  if (is_infeasible(result)) return tell_clash(result, reason, whole);
  const bool agents_only =
      !result.market.is_two_sided() || !row_of(result.options.rule).claims(Claim::kPopular);
  Section section{.title = "Why not"};
  if (result.matching) {
    section.title = agents_only ? "Why every matching loses some vote of the agents"
                                : "Why no matching wins both kinds of vote";
  }
  Problem problem(data_of(result.market), rank_limit_of(result));
  if (result.after_lottery) problem.break_ties(result.options.seed);
  if (reason.kind == ReasonKind::kCrowded && reason.checkable) {
    tell_crowded(result, problem.lists(), whole, section);
  } else if (reason.checkable && reason.proof) {
    tell_deadlock(result, problem.lists(), whole, section);
  } else if (!result.options.force.empty() || !result.options.forbid.empty()) {
    tell_demands(result, section);
  } else {
    section.paragraphs = {concat(
        "An exact search found that every agent-popular matching loses a vote once the seats vote too",
        reason.agents.empty() ? "" : concat(", among ", some_names(result.market, reason.agents, whole)),
        ". It left no proof that is short enough to check.")};
  }
  if (result.after_lottery) {
    section.title += ", after the lottery";
    section.paragraphs.push_back(
        concat("This holds after a lottery (seed ", std::to_string(result.options.seed),
               ") broke the ties. With the ties kept, there may be such a matching."));
  }
  return section;
}

std::string reason_in_brief(const Result& result) {
  if (!result.reason) return "undecided within the effort allowed";
  if (is_infeasible(result)) return "no allocation meets the constraints";
  const std::string_view none = result.after_lottery ? "none exists after the lottery: " : "none exists: ";
  if (result.reason->kind != ReasonKind::kCrowded) {
    return concat(none, "every agent-popular matching loses a vote once the seats vote too");
  }
  return concat(none, count_of(result.reason->agents.size(), "agent"), " have only ",
                count_of(seats_of(result), "seat"), " among their first choices and fallbacks");
}

}  // namespace popmatch::detail
