#include "report/alternatives.h"

#include <algorithm>

#include "base/words.h"
#include "market/market_data.h"
#include "report/comparison_sentences.h"

namespace popmatch::detail {
namespace {

/// A reader can weigh only a few answers at once.
constexpr std::size_t kMostOtherRules = 4;

/// These are the titles of answers that are best at nothing.
constexpr std::array<std::string_view, kMostOtherRules> kMiddleWays{
    "A middle way", "A second middle way", "A third middle way", "A fourth middle way"};

bool gains_anything(const CandidateFigures& ours, const CandidateFigures& theirs) {
  const auto is_gain = [&](Criterion criterion) { return is_better(criterion, ours, theirs); };
  return std::any_of(kCriteria.begin(), kCriteria.end(), is_gain);
}

/// The rules that gain something over the leader, and that no other rule beats on everything. Of those with
/// equal figures only the first is kept.
std::vector<Id> real_choices(const Comparison& comparison, const FiguresByCandidate& figures,
                             const CandidateFigures& of_leader) {
  std::vector<Id> gainers;
  for (Id at : below(figures.size())) {
    if (!comparison.candidates[at].result || !figures[at]) continue;
    if (gains_anything(*figures[at], of_leader)) gainers.push_back(at);
  }
  std::vector<Id> real;
  for (Id at : gainers) {
    const auto makes_it_needless = [&](Id other) {
      if (gains_anything(*figures[at], *figures[other])) return false;
      return other < at || gains_anything(*figures[other], *figures[at]);
    };
    if (std::none_of(gainers.begin(), gainers.end(), makes_it_needless)) real.push_back(at);
  }
  return real;
}

std::string title_of_best(Criterion criterion, const CandidateFigures& figures) {
  switch (criterion) {
    case Criterion::kPlaced: return "Most placed";
    case Criterion::kFirstChoices: return "Most first choices";
    case Criterion::kPassedOver:
      return figures.passed_over == 0U ? "Nobody passed over" : "Fewest passed over";
    case Criterion::kTopThree: return "Most in the top three";
    case Criterion::kWorstRank: return "Better for the worst off";
    case Criterion::kAverageRank: return "Better on average";
    case Criterion::kVote: return "Hardest to outvote";
  }
  return "";
}

/// The best at each criterion are taken first, and are named for it. The sentences are left empty.
std::vector<Alternative> pick_and_name(const std::vector<Id>& real, const FiguresByCandidate& figures,
                                       const CandidateFigures& of_leader) {
  std::vector<Alternative> picked;
  const auto may_pick = [&](Id at) {
    const auto is_it = [at](const Alternative& each) { return each.candidate == at; };
    return picked.size() < kMostOtherRules && std::none_of(picked.begin(), picked.end(), is_it);
  };
  for (Criterion criterion : kCriteria) {
    std::optional<Id> best;
    for (Id at : real) {
      if (!is_better(criterion, *figures[at], of_leader)) continue;
      if (!best || is_better(criterion, *figures[at], *figures[*best])) best = at;
    }
    if (best && may_pick(*best)) picked.push_back({*best, title_of_best(criterion, *figures[*best])});
  }
  std::size_t middle_ways = 0;
  for (Id at : real) {
    if (may_pick(at)) picked.push_back({at, std::string(kMiddleWays[middle_ways++])});
  }
  return picked;
}

std::string title_of_leader(const Candidate& leader) {
  const bool is_allocate = leader.name == "allocate" || leader.name == "recommended";
  if (leader.result && is_allocate) return "Recommended";
  return leader.name;
}

std::string cell_or_dash(std::optional<Id> figure) { return figure ? std::to_string(*figure) : "-"; }

}  // namespace

std::vector<Alternative> alternatives_of(const Comparison& comparison, const FiguresByCandidate& figures) {
  const std::optional<std::size_t> leading = leader_of(comparison);
  if (!leading) return {};
  const Candidate& leader = comparison.candidates[*leading];
  const CandidateFigures& of_leader = figures[*leading].value();

  std::vector<Alternative> shown =
      pick_and_name(real_choices(comparison, figures, of_leader), figures, of_leader);
  for (Id at : below(figures.size())) {
    const Candidate& candidate = comparison.candidates[at];
    if (!candidate.result && figures[at] && at != *leading) shown.push_back({at, candidate.name});
  }
  for (Alternative& each : shown) {
    if (comparison.candidates[each.candidate].judgement->matching == leader.judgement->matching) {
      each.sentence = "It is the very same allocation.";
    } else {
      each.sentence = gains_and_losses(comparison.market, *figures[each.candidate], of_leader);
    }
  }
  shown.insert(shown.begin(),
               {*leading, title_of_leader(leader), what_it_achieves(comparison.market, leader, of_leader)});
  return shown;
}

Grid alternatives_grid(const Comparison& comparison, const std::vector<Alternative>& alternatives,
                       const FiguresByCandidate& figures) {
  std::vector<Grid::Column> columns{{"Allocation"}};
  std::vector<Row> rows;
  bool goes_below_third = false;
  for (const Alternative& each : alternatives) {
    rows.push_back({each.title});
    goes_below_third = goes_below_third || figures[each.candidate]->worst_rank > 3;
  }
  const auto add_column = [&](const char* name, auto cell_of) {
    columns.push_back({.name = name, .holds_numbers = true});
    for (Id at : below(rows.size())) rows[at].push_back(cell_of(*figures[alternatives[at].candidate]));
  };
  const auto add_counts = [&](const char* name, auto field) {
    add_column(name, [field](const CandidateFigures& each) { return cell_or_dash(each.*field); });
  };
  add_counts(data_of(comparison.market).lists.has_places() ? "Places filled" : "Placed",
             &CandidateFigures::placed);
  add_counts("1st choice", &CandidateFigures::first_choices);
  if (goes_below_third) add_counts("Top three", &CandidateFigures::top_three);
  add_counts("Worst", &CandidateFigures::worst_rank);
  add_column("Average", average_rank_text);
  if (!alternatives.empty()) {
    const CandidateFigures& of_leader = *figures[alternatives[0].candidate];
    if (of_leader.passed_over) add_counts("Passed over", &CandidateFigures::passed_over);
    if (of_leader.outvoted_by) add_counts("Outvoted by", &CandidateFigures::outvoted_by);
  }
  return grid_of("Side by side", std::move(columns), std::move(rows));
}

}  // namespace popmatch::detail
