#include "base/error_list.h"
#include "market/problem.h"
#include "report/allocation.h"
#include "report/attention.h"
#include "report/guarantees.h"
#include "report/lost_vote.h"
#include "report/priorities.h"
#include "report/summaries.h"

namespace popmatch::detail {
namespace {

std::string yes_or_no(bool holds) { return holds ? "yes" : "no"; }

/// Most allocations are of none of these kinds, and are no worse for it, so a headline does not say that.
std::string_view kind_of(const Verdict& verdict) {
  const Judgement& judgement = verdict.judgement.value();
  if (!data_of(verdict.market).lists.seats_vote) {
    return judgement.agent_popular() ? ", and agent-popular" : "";
  }
  if (judgement.fully_popular()) return ", and fully popular";
  if (judgement.popular()) return ", and popular";
  return judgement.agent_popular() ? ", and agent-popular" : "";
}

std::string headline_of(const Verdict& verdict) {
  if (!verdict.valid()) {
    if (verdict.judgement || verdict.has_false_claim) return "A saved claim does not hold.";
    return has_any(verdict.aims) ? "This does not fit the market and the aims."
                                 : "This does not fit the market.";
  }
  if (!verdict.judgement) {
    return verdict.checked.empty() ? "This result has no matching, and no proof to check."
                                   : concat("The proof holds: ", verdict.checked.back(), ".");
  }
  const Judgement& judgement = *verdict.judgement;
  if (!judgement.has_margins) {
    return concat("The matching is valid. ", placed_sentence(verdict.market, judgement.matching), ".",
                  verdict.not_checked.empty() ? "" : " Some claims were not checked.");
  }
  const bool aims_are_open = (places_all(verdict.aims) || verdict.aims.worst_rank == kLeastWorstRank) &&
                             data_of(verdict.market).lists.bounds.needs_a_frame() &&
                             !verdict.not_checked.empty();
  return concat("The matching is valid", kind_of(verdict), ". ",
                placed_sentence(verdict.market, judgement.matching),
                aims_are_open ? ". Whether another allocation meets the aims better was not checked." : ".");
}

std::vector<Grid> evidence_tables(const Verdict& verdict) {
  const Judgement& judgement = *verdict.judgement;
  const Market& market = verdict.market;
  std::vector<Grid> tables;
  if (judgement.has_margins && market.is_two_sided() && !judgement.stable()) {
    tables.push_back({"Blocking pairs", {{"Agent"}, {"Job"}}, judgement.blocking.size(), [&](std::size_t at) {
                        return Row{std::string(market.name(judgement.blocking[at].agent)),
                                   std::string(market.name(judgement.blocking[at].job))};
                      }});
  }
  if (!judgement.witness) return tables;
  tables.push_back({"Witness",
                    {{"Agent"},
                     {"Job"},
                     {.name = "Agent's value", .holds_numbers = true},
                     {.name = "Seat's value", .holds_numbers = true}},
                    judgement.witness->size(),
                    [&](std::size_t at) {
                      const AgentId agent{static_cast<Id>(at)};
                      const auto job = judgement.matching.job_of(agent);
                      const int value = int{(*judgement.witness)[at]};
                      return Row{std::string(market.name(agent)), job ? std::string(market.name(*job)) : "",
                                 std::to_string(value), job ? std::to_string(-value) : ""};
                    }});
  return tables;
}

Section properties(const Verdict& verdict) {
  const Judgement& judgement = *verdict.judgement;
  if (!judgement.has_margins) {
    const Ranks ranks = ranks_of(verdict.market, judgement.matching);
    std::string_view on_votes = kNoVoteIsHeld;
    if (has_priorities(verdict.market, verdict.aims)) {
      on_votes = "No vote is held, since these aims come before what a majority would prefer.";
    }
    return {.title = "Its properties",
            .points = {"It meets every constraint.",
                       concat("The worst rank is ", number(ranks.worst), ", and the ranks add up to ",
                              number(ranks.total), "."),
                       std::string(on_votes)}};
  }
  Section section{verdict.market.has_ties() ? "Its properties, with the ties as stated" : "Its properties"};
  if (places_all(verdict.aims) || limits_rank(verdict.aims)) {
    section.paragraphs.emplace_back("Only the matchings that meet the same aims count as rivals.");
  }
  for (std::string& note : notes_on_rivals(data_of(verdict.market).lists)) {
    section.paragraphs.push_back(std::move(note));
  }
  const auto vote = [&](std::string_view property, Id margin, std::string_view voters) {
    section.points.push_back(margin == 0 ? concat(property, ": yes. No rival wins a vote of ", voters, ".")
                                         : concat(property, ": no. In a vote of ", voters,
                                                  ", the strongest rival wins by ", number(margin), "."));
  };
  if (verdict.market.is_two_sided()) {
    Examples blocking;
    for (Pair pair : judgement.blocking) {
      blocking.add(
          [&] { return concat(verdict.market.name(pair.agent), " with ", verdict.market.name(pair.job)); });
    }
    section.points.push_back(judgement.stable()
                                 ? "Stable: yes. No agent and job would both rather have each other."
                                 : concat("Stable: no. ", count_of(blocking.count(), "blocking pair"),
                                          " would rather be together: ", blocking.text(), "."));
    if (data_of(verdict.market).lists.seats_vote) vote("Popular", judgement.margin, "agents and seats");
  }
  vote("Agent-popular", judgement.agent_margin, "the agents alone");
  if (judgement.agent_margin > 0 && verdict.valid()) {
    section.paragraphs.emplace_back(
        "A \"no\" below breaks no constraint, and is usual where seats are scarce. It need not be mended.");
  }
  return section;
}

}  // namespace

Document summarise(const Verdict& verdict) {
  const MarketData& data = data_of(verdict.market);
  Document document{headline_of(verdict)};
  std::vector<Setting> settings = settings_of(verdict.aims);
  settings.push_back({"matching", {"FILE"}});
  document.record = record_of(verdict.market, verdict.warnings, "verify", settings);
  const auto add_list = [&](std::string title, const std::vector<std::string>& points) {
    if (!points.empty()) document.sections.push_back({.title = std::move(title), .points = points});
  };
  add_list("Problems", verdict.problems);
  if (verdict.judgement) {
    const Judgement& judgement = *verdict.judgement;
    const Seating seating(verdict.market, judgement.matching);
    document.sections.push_back(ranks_section(verdict.market, judgement.matching, seating));
    if (Section section = attention(seating); !section.points.empty()) {
      document.sections.push_back(std::move(section));
    }
    document.sections.push_back(properties(verdict));
    if (judgement.rival && data.lists.seats_vote) {
      document.sections.push_back(
          explain_lost_vote(data, judgement.matching, *judgement.rival, Voters::kEverybody, verdict.aims));
      document.sections.back().standing = Standing::kProof;
    }
    if (judgement.agent_rival) {
      document.sections.push_back(
          explain_lost_vote(data, judgement.matching, *judgement.agent_rival, Voters::kAgents, verdict.aims));
      document.sections.back().standing = Standing::kProof;
    }
    document.appendix = [&] {
      Appendix appendix =
          allocation_appendix(verdict.market, judgement.matching, {verdict.market.is_two_sided()});
      for (Grid& table : evidence_tables(verdict)) appendix.tables.push_back(std::move(table));
      return appendix;
    };
  }
  add_list("Claims that hold", verdict.checked);
  add_list("Claims that carry no certificate, and were not checked", verdict.not_checked);
  return document;
}

Grid main_grid(const Verdict& verdict) {
  std::vector<Row> rows{{"valid", yes_or_no(verdict.valid())}};
  const auto& judged = verdict.judgement;
  if (judged && !judged->has_margins) {
    rows.push_back({"size", std::to_string(judged->matching.size())});
    for (std::string_view key : kKeysOfVotes) rows.push_back({std::string(key), ""});
  } else if (judged) {
    rows.insert(rows.end(), {{"size", std::to_string(judged->matching.size())},
                             {"stable", yes_or_no(judged->stable())},
                             {"blocking_pairs", std::to_string(judged->blocking_pairs)},
                             {"popular", yes_or_no(judged->popular())},
                             {"margin", std::to_string(judged->margin)},
                             {"agent_popular", yes_or_no(judged->agent_popular())},
                             {"agent_margin", std::to_string(judged->agent_margin)},
                             {"fully_popular", yes_or_no(judged->fully_popular())}});
  }
  for (const std::string& problem : verdict.problems) rows.push_back({"problem", problem});
  if (has_priorities(verdict.market, verdict.aims)) {
    for (const std::string& claim : verdict.checked) rows.push_back({"checked", claim});
  }
  for (const std::string& claim : verdict.not_checked) rows.push_back({"not_checked", claim});
  return grid_of("Verdict", {{"Property"}, {"Value"}}, std::move(rows));
}

}  // namespace popmatch::detail
