#include "report/comparison_details.h"

#include <algorithm>

#include "base/words.h"
#include "report/allocation.h"
#include "report/guarantees.h"
#include "report/reason.h"
#include "report/summaries.h"

namespace popmatch::detail {
namespace {

std::string letter(std::size_t index) {
  return index < 26 ? std::string(1, static_cast<char>('A' + index)) : concat("M", std::to_string(index + 1));
}

Ranks ranks_of(const Comparison& comparison, const Candidate& candidate) {
  return ranks_of(comparison.market, candidate.judgement->matching);
}

std::vector<Id> with_matchings(const Comparison& comparison) {
  std::vector<Id> found;
  for (Id at : below(comparison.candidates.size())) {
    if (comparison.candidates[at].judgement) found.push_back(at);
  }
  return found;
}

std::string label(const Comparison& comparison, Id at) {
  return concat(letter(at), " ", comparison.candidates[at].name);
}

bool has_margins(const Comparison& comparison) {
  const auto lacks_them = [](const Candidate& each) {
    return each.judgement && !each.judgement->has_margins;
  };
  return !data_of(comparison.market).constraints.need_stages() &&
         std::none_of(comparison.candidates.begin(), comparison.candidates.end(), lacks_them);
}

/// A rule with no answer has empty cells. Without margins a script finds their columns empty, and a reader
/// finds the total rank instead.
Grid figures(const Comparison& comparison, bool for_a_script) {
  std::vector<Grid::Column> columns{
      {"Matching"},
      {.name = data_of(comparison.market).lists.has_places() && !for_a_script ? "Pairs" : "Placed",
       .holds_numbers = true},
      {.name = "First", .holds_numbers = true},
      {.name = "Top three", .holds_numbers = true},
      {.name = "Worst rank", .holds_numbers = true}};
  const bool shows_total = !for_a_script && !has_margins(comparison);
  if (shows_total) {
    columns.push_back({.name = "Total rank", .holds_numbers = true});
  } else {
    for (const char* name : {for_a_script ? "Blocking pairs" : "Blocking", "Margin", "Agent margin"}) {
      columns.push_back({.name = name, .holds_numbers = true});
    }
  }
  std::vector<Row> rows;
  for (Id at : below(comparison.candidates.size())) {
    const Candidate& candidate = comparison.candidates[at];
    Row& row = rows.emplace_back(Row{for_a_script ? candidate.name : label(comparison, at)});
    if (const auto& judged = candidate.judgement) {
      const Ranks ranks = ranks_of(comparison, candidate);
      for (Id figure : {judged->matching.size(), within_top(ranks, 1), within_top(ranks, 3), ranks.worst}) {
        row.push_back(std::to_string(figure));
      }
      if (shows_total) {
        row.push_back(std::to_string(ranks.total));
      } else if (judged->has_margins) {
        for (Id figure : {judged->blocking_pairs, judged->margin, judged->agent_margin}) {
          row.push_back(std::to_string(figure));
        }
      }
    } else if (!for_a_script) {
      row.emplace_back(candidate.result->status == Status::kNone ? "none" : "undecided");
    }
    row.resize(columns.size());
    if (for_a_script) row.push_back(candidate.judgement ? "" : reason_in_brief(*candidate.result));
  }
  if (for_a_script) columns.push_back({"Reason"});
  return grid_of("All the figures", std::move(columns), std::move(rows));
}

Section head_to_head(const Comparison& comparison, std::string title, Votes Election::*voters) {
  const std::vector<Id> present = with_matchings(comparison);
  std::vector<Grid::Column> columns{{"Challenger"}};
  std::vector<Row> rows;
  for (Id rival : present) {
    columns.push_back({letter(rival), true});
    Row& row = rows.emplace_back(Row{label(comparison, rival)});
    for (Id incumbent : present) {
      const Votes votes = comparison.elections[rival][incumbent].value().*voters;
      row.push_back(rival == incumbent
                        ? ""
                        : concat(std::to_string(votes.for_rival), ":", std::to_string(votes.for_incumbent)));
    }
  }
  Grid grid = grid_of(title, std::move(columns), std::move(rows));
  return {.title = std::move(title),
          .paragraphs =
              {"Votes for the row's matching, and against it, when it challenges the column's. A challenger "
               "fills the seats as suits it best, so the two directions may differ."},
          .grid = std::move(grid),
          .standing = Standing::kProof};
}

std::vector<std::string> notes_on_margins(const Comparison& comparison, bool has_rules) {
  if (!has_margins(comparison)) return {std::string(kNoVoteIsHeld)};
  const Lists& lists = data_of(comparison.market).lists;
  std::vector<std::string> notes{
      lists.seats_vote
          ? "A blocking pair would rather be together. The margin is the lead of the strongest rival "
            "when agents and seats vote, and the agent margin when only agents do. 0 is best."
          : "The agent margin is the lead of the strongest rival in a vote of the agents; 0 is best. "
            "A blocking pair is an agent and a job that they prefer, which has an empty seat or ranks "
            "them above a holder."};
  for (std::string& note : notes_on_rivals(lists)) notes.push_back(std::move(note));
  if (has_rules) {
    notes.emplace_back(
        "Every matching is a rival here, and ties abstain. \"Outvoted by\" and the margins that allocate "
        "reports count only the rivals that meet its aims, and in their vote of agents and seats whoever is "
        "moved and gains nothing votes against.");
  }
  return notes;
}

}  // namespace

Grid main_grid(const Comparison& comparison) { return figures(comparison, true); }

std::vector<Section> details_of(const Comparison& comparison) {
  Section table{.title = "All the figures", .grid = figures(comparison, false), .standing = Standing::kProof};
  bool has_rules = false;
  bool drew = false;
  for (Id at : below(comparison.candidates.size())) {
    const Candidate& candidate = comparison.candidates[at];
    if (!candidate.result) continue;
    has_rules = true;
    drew = drew || candidate.result->after_lottery;
    if (candidate.judgement) continue;
    table.points.push_back(concat(label(comparison, at), ": ", reason_in_brief(*candidate.result), "."));
  }
  for (std::string& note : notes_on_margins(comparison, has_rules)) table.points.push_back(std::move(note));
  if (drew) {
    table.points.push_back(
        concat("A lottery (seed ", std::to_string(comparison.seed),
               ") broke the ties for the rules that need it. The figures count the ties as stated."));
  }
  std::vector<Section> sections{std::move(table)};
  if (with_matchings(comparison).size() < 2) return sections;
  if (data_of(comparison.market).lists.seats_vote) {
    sections.push_back(head_to_head(comparison, "Head to head, agents and seats", &Election::everybody));
  }
  sections.push_back(head_to_head(comparison, "Head to head, agents alone", &Election::agents));
  return sections;
}

}  // namespace popmatch::detail
