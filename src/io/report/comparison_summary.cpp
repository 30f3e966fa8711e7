#include <algorithm>
#include <map>

#include "audit/faults.h"
#include "base/words.h"
#include "report/allocation.h"
#include "report/guarantees.h"
#include "report/reason.h"
#include "report/seating.h"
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
  return grid_of("Side by side", std::move(columns), std::move(rows));
}

Section head_to_head(const Comparison& comparison, std::string title, Votes Election::*voters) {
  const std::vector<Id> present = with_matchings(comparison);
  std::vector<Grid::Column> columns{{}};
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

/// A bar for each matching, with a piece for every rank that occurs in any.
Chart ranks_chart(const Comparison& comparison) {
  Chart chart{"Choices that the agents got", {}, true};
  std::map<Id, std::vector<Id>> by_rank;
  const std::vector<Id> present = with_matchings(comparison);
  for (Id at : below(present.size())) {
    const Candidate& candidate = comparison.candidates[present[at]];
    const Matching& matching = candidate.judgement->matching;
    const Ranks ranks = ranks_of(comparison, candidate);
    const auto note = [&](Id rank, Id count) {
      if (count > 0) by_rank.try_emplace(rank, present.size()).first->second[at] = count;
    };
    for (Id rank : below(ranks.profile.size())) note(rank + 1, ranks.profile[rank]);
    note(kNone - 1, matching.size() - within_top(ranks, kNone));
    note(kNone, matching.agent_count() - placed_agents(matching));
    chart.bars.push_back({label(comparison, present[at]), {}});
  }
  for (const auto& [rank, counts] : by_rank) {
    if (rank == kNone) {
      chart.series.emplace_back(kUnplacedLabel);
    } else if (rank == kNone - 1) {
      chart.series.emplace_back("Not listed");
    } else {
      chart.series.push_back(concat(ordinal(rank), " choice"));
    }
    for (Id at : below(counts.size())) chart.bars[at].values.push_back(counts[at]);
  }
  return chart;
}

Appendix appendix_of(const Comparison& comparison) {
  const MarketData& data = data_of(comparison.market);
  Grid agents{"By agent", {{"Agent"}}, data.agent_names.size()};
  Grid jobs{"By job", {{"Job"}, {.name = "Seats", .holds_numbers = true}}, data.job_names.size()};
  const auto seatings = std::make_shared<std::vector<Seating>>();
  for (Id at : with_matchings(comparison)) {
    const Matching& matching = comparison.candidates[at].judgement->matching;
    seatings->emplace_back(comparison.market, matching);
    agents.columns.push_back({label(comparison, at)});
    jobs.columns.push_back({concat("Filled by ", letter(at)), true});
  }
  agents.row = [&data, seatings](std::size_t agent) {
    Row row{std::string(data.agent_names[static_cast<Id>(agent)])};
    for (const Seating& seating : *seatings) {
      std::string cell;
      for (const Seat& seat : seating.of_agent(static_cast<Id>(agent))) {
        cell += concat(cell.empty() ? "" : "; ", data.job_names[seat.job], " (",
                       seat.is_pinned ? "pinned" : ordinal(data.rank(seat.agent, seat.pair)), ")");
      }
      row.push_back(cell.empty() ? "unplaced" : cell);
    }
    return row;
  };
  jobs.row = [&data, seatings](std::size_t job) {
    Row row{std::string(data.job_names[static_cast<Id>(job)]), std::to_string(data.stated_seats[job])};
    for (const Seating& seating : *seatings) {
      row.push_back(std::to_string(seating.load(static_cast<Id>(job))));
    }
    return row;
  };
  return {{demand_chart(data)}, std::nullopt, {agents, jobs}};
}

std::string difference(std::int64_t change, std::string_view noun) {
  const auto size = static_cast<std::uint64_t>(change < 0 ? -change : change);
  if (change == 0) return concat("as many ", noun, "s");
  return concat(number(size), change > 0 ? " more " : " fewer ", noun, size == 1 ? "" : "s");
}

/// What is left to tell of two candidates, after their sizes and their first choices.
std::string other_differences(const Comparison& comparison, const Candidate& rival, const Candidate& base) {
  if (!has_margins(comparison)) {
    const Ranks theirs = ranks_of(comparison, rival);
    const Ranks ours = ranks_of(comparison, base);
    return concat("a worst rank of ", number(theirs.worst), " against ", number(ours.worst),
                  " and a total rank of ", number(theirs.total), " against ", number(ours.total));
  }
  const Judgement& other = *rival.judgement;
  const Judgement& first = *base.judgement;
  std::string margins =
      concat("an agent margin of ", number(other.agent_margin), " against ", number(first.agent_margin));
  if (!comparison.market.is_two_sided()) return margins;
  return concat(count_of(other.blocking_pairs, "blocking pair"), " against ", number(first.blocking_pairs),
                " and ", margins);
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
        "Every matching is a rival here. The margins that allocate reports count only the rivals that meet "
        "its aims.");
  }
  return notes;
}

}  // namespace

std::vector<std::string> trade_offs(const Comparison& comparison) {
  const std::vector<Id> present = with_matchings(comparison);
  if (present.empty()) return {"No rule found an allocation."};
  const Candidate& base = comparison.candidates[present[0]];
  const Judgement& first = *base.judgement;
  std::vector<std::string> sentences;
  std::vector<const Matching*> told{&first.matching};
  const auto tell = [&](auto better) {
    const Candidate* best = &base;
    for (const Candidate& candidate : comparison.candidates) {
      best = candidate.judgement && better(candidate, *best) ? &candidate : best;
    }
    const Judgement& other = *best->judgement;
    if (sentences.size() == 2 || std::any_of(told.begin(), told.end(),
                                             [&](const Matching* seen) { return *seen == other.matching; })) {
      return;
    }
    told.push_back(&other.matching);
    sentences.push_back(concat("Against ", base.name, ", ", best->name, " places ",
                               difference(std::int64_t{other.matching.size()} - first.matching.size(),
                                          data_of(comparison.market).lists.has_places() ? "pair" : "agent"),
                               " and gives ",
                               difference(std::int64_t{within_top(ranks_of(comparison, *best), 1)} -
                                              within_top(ranks_of(comparison, base), 1),
                                          "first choice"),
                               ", with ", other_differences(comparison, *best, base), "."));
  };
  tell([](const Candidate& a, const Candidate& b) {
    return a.judgement->matching.size() > b.judgement->matching.size();
  });
  if (has_margins(comparison)) {
    tell([](const Candidate& a, const Candidate& b) {
      return a.judgement->blocking_pairs < b.judgement->blocking_pairs;
    });
    tell([](const Candidate& a, const Candidate& b) {
      return a.judgement->agent_margin < b.judgement->agent_margin;
    });
  } else {
    tell([&](const Candidate& a, const Candidate& b) {
      return ranks_of(comparison, a).worst < ranks_of(comparison, b).worst;
    });
  }
  tell([&](const Candidate& a, const Candidate& b) {
    return within_top(ranks_of(comparison, a), 1) > within_top(ranks_of(comparison, b), 1);
  });
  if (sentences.empty()) {
    sentences.push_back(concat("Nothing here beats ", base.name,
                               has_margins(comparison)
                                   ? " on places, first choices, blocking pairs or agent margin."
                                   : " on places, first choices or worst rank."));
  }
  return sentences;
}

Grid main_grid(const Comparison& comparison) { return figures(comparison, true); }

Document summarise(const Comparison& comparison) {
  const bool two_sided = data_of(comparison.market).lists.seats_vote;
  Document document{concat(number(comparison.candidates.size()), " ways to place ",
                           count_of(comparison.market.agent_count(), "agent"), ", side by side.")};
  Section table{"", {}, figures(comparison, false)};
  std::vector<Setting> arguments{{"seed", {std::to_string(comparison.seed)}},
                                 {"effort", {std::to_string(comparison.effort)}}};
  bool drew = false;
  for (Id at : below(comparison.candidates.size())) {
    const Candidate& candidate = comparison.candidates[at];
    if (!candidate.judgement) {
      table.points.push_back(concat(label(comparison, at), ": ", reason_in_brief(*candidate.result), "."));
    }
    if (candidate.result && candidate.result->interrupted) {
      table.points.push_back(concat(label(comparison, at), ": its search was interrupted."));
    }
    if (candidate.result && candidate.result->best_found && !candidate.result->stages.empty()) {
      table.points.push_back(
          concat(label(comparison, at), ": the best found, and not proved the best possible."));
    }
    if (!candidate.result) arguments.push_back({"matching", {candidate.name}});
    drew = drew || (candidate.result && candidate.result->after_lottery);
  }
  const bool has_rules = !comparison.candidates.empty() && comparison.candidates[0].result;
  for (std::string& note : notes_on_margins(comparison, has_rules)) table.points.push_back(std::move(note));
  if (drew) {
    table.points.push_back(
        concat("A lottery (seed ", std::to_string(comparison.seed),
               ") broke the ties for the rules that need it. The figures count the ties as stated."));
  }
  if (!has_rules && with_matchings(comparison).size() == 2) {
    const Votes votes = comparison.elections[1][0].value().agents;
    table.paragraphs.push_back(concat("When ", comparison.candidates[1].name, " challenges ",
                                      comparison.candidates[0].name, ", the agents vote ",
                                      number(votes.for_rival), " for it and ", number(votes.for_incumbent),
                                      " against."));
  }
  document.sections.push_back(std::move(table));
  document.sections.push_back({.chart = ranks_chart(comparison)});
  if (with_matchings(comparison).size() > 1) {
    if (two_sided) {
      document.sections.push_back(
          head_to_head(comparison, "Head to head, agents and seats", &Election::everybody));
    }
    document.sections.push_back(head_to_head(comparison, "Head to head, agents alone", &Election::agents));
  }
  document.sections.push_back({"What the choice trades", trade_offs(comparison)});
  document.appendix = [&comparison] { return appendix_of(comparison); };
  if (!has_rules) arguments.erase(arguments.begin(), arguments.begin() + 2);
  document.record =
      record_of(comparison.market, comparison.warnings, has_rules ? "compare" : "elect", arguments);
  for (const Candidate& candidate : comparison.candidates) {
    if (!candidate.result) document.users_texts.push_back(candidate.name);
  }
  return document;
}

}  // namespace popmatch::detail
