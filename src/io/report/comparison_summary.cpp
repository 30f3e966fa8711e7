#include <algorithm>
#include <map>

#include "base/words.h"
#include "report/allocation.h"
#include "report/alternatives.h"
#include "report/command_line.h"
#include "report/comparison_details.h"
#include "report/seating.h"
#include "report/summaries.h"

namespace popmatch::detail {
namespace {

/// `elect` compares only the user's own matchings.
bool compares_rules(const Comparison& comparison) {
  return !comparison.candidates.empty() && comparison.candidates[0].result;
}

/// A bar for each matching, with a piece for every rank that occurs in any.
Chart ranks_chart(const Comparison& comparison, const std::vector<Alternative>& shown) {
  Chart chart{"Choices that the agents got", {}, true};
  std::map<Id, std::vector<Id>> by_rank;
  for (Id at : below(shown.size())) {
    const Candidate& candidate = comparison.candidates[shown[at].candidate];
    const Matching& matching = candidate.judgement->matching;
    const Ranks ranks = ranks_of(comparison.market, matching);
    const auto note = [&](Id rank, Id count) {
      if (count > 0) by_rank.try_emplace(rank, shown.size()).first->second[at] = count;
    };
    for (Id rank : below(ranks.profile.size())) note(rank + 1, ranks.profile[rank]);
    note(kNone - 1, matching.size() - within_top(ranks, kNone));
    note(kNone, matching.agent_count() - placed_agents(matching));
    chart.bars.push_back({shown[at].title, {}});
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

Appendix appendix_of(const Comparison& comparison, const std::vector<Alternative>& shown) {
  const MarketData& data = data_of(comparison.market);
  Grid agents{"By agent", {{"Agent"}}, data.agent_names.size()};
  Grid jobs{"By job", {{"Job"}, {.name = "Seats", .holds_numbers = true}}, data.job_names.size()};
  const auto seatings = std::make_shared<std::vector<Seating>>();
  for (const Alternative& each : shown) {
    const Matching& matching = comparison.candidates[each.candidate].judgement->matching;
    seatings->emplace_back(comparison.market, matching);
    agents.columns.push_back({each.title});
    jobs.columns.push_back({concat("Filled: ", each.title), true});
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

/// A workbook cannot fold anything away, so the details get sheets of their own, and their notes one more.
void add_as_sheets(const std::vector<Section>& details, Appendix& appendix) {
  std::vector<Row> notes;
  for (const Section& section : details) {
    appendix.tables.push_back(section.grid.value());
    for (const auto* lines : {&section.paragraphs, &section.points}) {
      for (const std::string& line : *lines) notes.push_back({section.title, line});
    }
  }
  appendix.tables.push_back(
      grid_of("Notes", {{"Sheet"}, {.name = "Note", .holds_prose = true}}, std::move(notes)));
}

std::string headline_of_comparison(const Comparison& comparison, const std::vector<Alternative>& shown) {
  if (shown.empty()) return "No rule found an allocation.";
  const std::string agents = count_of(comparison.market.agent_count(), "agent");
  if (shown.size() > 1) return concat(number(shown.size()), " ways to place ", agents, ", side by side.");
  if (!compares_rules(comparison)) return concat("One way to place ", agents, ".");
  return concat("No other rule found a better way to place ", agents, ".");
}

std::vector<std::string> notes_on_columns(const Comparison& comparison, const std::vector<Alternative>& shown,
                                          const FiguresByCandidate& figures) {
  const CandidateFigures& of_leader = *figures[shown[0].candidate];
  std::vector<std::string> notes;
  if (of_leader.passed_over) {
    notes.emplace_back("Passed over: agents who wanted a job that took somebody whom it ranks lower.");
  }
  if (!of_leader.outvoted_by) return notes;
  std::string vote = "Outvoted by: how many votes ahead the strongest other allocation would be; 0 is best. ";
  if (data_of(comparison.market).lists.seats_vote) {
    vote += "Each agent has a vote, and each job has one for every seat, so the jobs' rankings count here.";
  } else {
    vote += "Each agent has a vote.";
  }
  const auto misses_aims = [&](const Alternative& each) { return !figures[each.candidate]->outvoted_by; };
  if (std::any_of(shown.begin(), shown.end(), misses_aims)) {
    vote += " An allocation that places fewer, or has a worse worst choice, is not in this vote.";
  }
  notes.push_back(std::move(vote));
  return notes;
}

/// What `elect` is asked for: the vote when the second matching challenges the first.
std::vector<std::string> vote_between_the_two(const Comparison& comparison) {
  if (comparison.candidates.size() != 2 || !comparison.elections[1][0]) return {};
  const Election& election = *comparison.elections[1][0];
  const auto tally = [](Votes votes) {
    return concat(number(votes.for_rival), " for it and ", number(votes.for_incumbent), " against.");
  };
  std::string text = concat("When ", comparison.candidates[1].name, " challenges ",
                            comparison.candidates[0].name, ", the agents vote ", tally(election.agents));
  if (data_of(comparison.market).lists.seats_vote) {
    text += concat(" With the jobs' seats, the vote is ", tally(election.everybody));
  }
  return {text};
}

/// The program's candidates are named by the rule and the options that give them.
std::string command_that_gives(const Comparison& comparison, const Candidate& candidate) {
  const bool has_own_controls = data_of(comparison.market).origin.report_wording != nullptr;
  if (!candidate.result || has_own_controls) return "";
  const CompareOptions usual;
  std::vector<Setting> settings;
  if (comparison.seed != usual.seed) settings.push_back({"seed", {std::to_string(comparison.seed)}});
  if (comparison.effort != usual.effort) settings.push_back({"effort", {std::to_string(comparison.effort)}});
  if (candidate.name == "allocate") return command_for(comparison.market, "allocate", settings);
  return concat(command_for(comparison.market, "solve", settings), " --rule ", candidate.name);
}

Section section_on(const Comparison& comparison, const Alternative& alternative) {
  const Candidate& candidate = comparison.candidates[alternative.candidate];
  Section section{.title = alternative.title,
                  .paragraphs = {alternative.sentence},
                  .command = command_that_gives(comparison, candidate)};
  if (!candidate.result) return section;
  if (candidate.result->interrupted) section.paragraphs.emplace_back("Its search was interrupted.");
  if (candidate.result->best_found && !candidate.result->stages.empty()) {
    section.paragraphs.emplace_back("It is the best that its rule found, and not proved the best possible.");
  }
  return section;
}

/// Accounts for each rule that has no row, in a line for each kind of cause.
Section rules_not_shown(const Comparison& comparison, const std::vector<Alternative>& shown,
                        const FiguresByCandidate& figures) {
  std::vector<std::vector<std::string>> equal_to(shown.size());
  std::vector<std::string> no_better;
  std::vector<std::string> no_answer;
  std::vector<std::string> interrupted;
  for (Id at : below(comparison.candidates.size())) {
    const Candidate& candidate = comparison.candidates[at];
    const auto is_it = [&](const Alternative& each) { return each.candidate == at; };
    if (!candidate.result || std::any_of(shown.begin(), shown.end(), is_it)) continue;
    if (candidate.result->interrupted) interrupted.push_back(candidate.name);
    const auto is_equal = [&](const Alternative& each) { return figures[each.candidate] == figures[at]; };
    const auto equal = std::find_if(shown.begin(), shown.end(), is_equal);
    if (!figures[at]) {
      no_answer.push_back(candidate.name);
    } else if (equal == shown.end()) {
      no_better.push_back(candidate.name);
    } else {
      equal_to[static_cast<std::size_t>(equal - shown.begin())].push_back(candidate.name);
    }
  }
  Section section{"The other rules"};
  const auto tell = [&](std::string_view cause, const std::vector<std::string>& names) {
    if (!names.empty()) section.points.push_back(concat(cause, ": ", listed(names), "."));
  };
  for (Id at : below(shown.size())) {
    tell(concat("The same figures as \"", shown[at].title, "\""), equal_to[at]);
  }
  tell("Left out, since they add little or nothing", no_better);
  tell("No answer here", no_answer);
  tell("Interrupted", interrupted);
  return section;
}

std::vector<Section> record_of_comparison(const Comparison& comparison) {
  std::vector<Setting> arguments;
  if (compares_rules(comparison)) {
    arguments = {{"seed", {std::to_string(comparison.seed)}},
                 {"effort", {std::to_string(comparison.effort)}}};
  }
  for (const Candidate& candidate : comparison.candidates) {
    if (!candidate.result) arguments.push_back({"matching", {candidate.name}});
  }
  return record_of(comparison.market, comparison.warnings, compares_rules(comparison) ? "compare" : "elect",
                   arguments);
}

}  // namespace

Document summarise(const Comparison& comparison, const WriteOptions& options) {
  const FiguresByCandidate figures = figures_of_all(comparison);
  const std::vector<Alternative> shown = alternatives_of(comparison, figures);
  Document document{headline_of_comparison(comparison, shown)};
  std::vector<Section>& sections = document.sections;
  if (!shown.empty()) {
    Section table{.grid = alternatives_grid(comparison, shown, figures),
                  .points = notes_on_columns(comparison, shown, figures)};
    if (!compares_rules(comparison)) table.paragraphs = vote_between_the_two(comparison);
    sections.push_back(std::move(table));
    for (const Alternative& each : shown) sections.push_back(section_on(comparison, each));
    sections.push_back({.chart = ranks_chart(comparison, shown)});
    Section others = rules_not_shown(comparison, shown, figures);
    if (!others.points.empty()) sections.push_back(std::move(others));
  }

  const bool is_workbook = options.format == Format::kXlsx;
  // Where nothing was found, the details are all that there is to tell.
  if (options.format == Format::kText && !options.explain && !shown.empty()) {
    sections.push_back(
        {.paragraphs = {concat("For all the figures and votes, add ", as_flag({"explain"}), ".")}});
  } else if (!is_workbook) {
    for (Section& section : details_of(comparison)) sections.push_back(std::move(section));
  }
  document.appendix = [&comparison, shown, is_workbook] {
    Appendix appendix = appendix_of(comparison, shown);
    if (is_workbook) add_as_sheets(details_of(comparison), appendix);
    return appendix;
  };
  document.record = record_of_comparison(comparison);
  // A rule's name is not translated either, since it may hold an option such as "--optimal jobs".
  for (const Candidate& candidate : comparison.candidates) document.users_texts.push_back(candidate.name);
  return document;
}

}  // namespace popmatch::detail
