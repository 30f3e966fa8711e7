#include "report/comparison_sentences.h"

#include <algorithm>

#include "base/words.h"
#include "report/allocation.h"

namespace popmatch::detail {
namespace {

/// What is said of one, and of several.
struct Predicate {
  std::string_view singular;
  std::string_view plural;
};

constexpr Predicate kGetFirstChoice{"agent gets their first choice", "agents get their first choice"};

std::string counted(Id count, std::string_view link, Predicate predicate) {
  return concat(number(count), link, count == 1 ? predicate.singular : predicate.plural);
}

/// "3 more agents are placed"
std::string change_in_count(Id ours, Id theirs, Predicate predicate) {
  if (ours > theirs) return counted(ours - theirs, " more ", predicate);
  return counted(theirs - ours, " fewer ", predicate);
}

std::string_view who_votes(const Market& market) {
  if (data_of(market).lists.seats_vote) return "a vote of both agents and jobs";
  return "a vote of the agents";
}

std::string change_in_placed(const Market& market, Id ours, Id theirs) {
  if (data_of(market).lists.has_places()) {
    return change_in_count(ours, theirs, {"place is filled", "places are filled"});
  }
  if (theirs == market.agent_count()) {
    return counted(theirs - ours, " ", {"agent is left unplaced", "agents are left unplaced"});
  }
  return change_in_count(ours, theirs, {"agent is placed", "agents are placed"});
}

std::string change_in_vote(const Market& market, Id ours, Id theirs) {
  if (ours == 0) return concat("it cannot lose ", who_votes(market));
  std::string clause = concat("it can lose ", who_votes(market), " by ", number(ours));
  if (theirs > 0) clause += concat(" instead of ", number(theirs));
  return clause;
}

/// One clause on how the two differ in this criterion. It is empty where it would add nothing.
std::string change_in(Criterion criterion, const Market& market, const CandidateFigures& ours,
                      const CandidateFigures& theirs) {
  const bool counts_places = data_of(market).lists.has_places();
  switch (criterion) {
    case Criterion::kPlaced: return change_in_placed(market, ours.placed, theirs.placed);
    case Criterion::kFirstChoices: {
      constexpr Predicate kAreFirst{"place is a first choice", "places are first choices"};
      return change_in_count(ours.first_choices, theirs.first_choices,
                             counts_places ? kAreFirst : kGetFirstChoice);
    }
    case Criterion::kPassedOver:
      if (ours.passed_over == 0U) return "nobody is passed over";
      return change_in_count(ours.passed_over.value_or(0), theirs.passed_over.value_or(0),
                             {"is passed over", "are passed over"});
    case Criterion::kTopThree: {
      // Where nobody falls below a third choice, this would only repeat how many are placed.
      if (std::max(ours.worst_rank, theirs.worst_rank) <= 3) return "";
      constexpr Predicate kGetTopThree{"gets one of their top three", "get one of their top three"};
      constexpr Predicate kAreTopThree{"place is in the top three", "places are in the top three"};
      return change_in_count(ours.top_three, theirs.top_three, counts_places ? kAreTopThree : kGetTopThree);
    }
    case Criterion::kWorstRank:
      if (std::min(ours.worst_rank, theirs.worst_rank) == 0) return "";
      return concat("the worst choice given is a ", ordinal(ours.worst_rank), " instead of a ",
                    ordinal(theirs.worst_rank));
    case Criterion::kAverageRank:
      return concat("the average choice is ", average_rank_text(ours), " instead of ",
                    average_rank_text(theirs));
    case Criterion::kVote:
      if (!ours.outvoted_by || !theirs.outvoted_by) return "";
      return change_in_vote(market, *ours.outvoted_by, *theirs.outvoted_by);
  }
  return "";
}

}  // namespace

std::string average_rank_text(const CandidateFigures& figures) {
  const Id hundredths = figures.average_rank_in_hundredths;
  return concat(std::to_string(hundredths / 100), ".", std::to_string(hundredths / 10 % 10),
                std::to_string(hundredths % 10));
}

std::string what_it_achieves(const Market& market, const Candidate& leader, const CandidateFigures& figures) {
  std::vector<std::string> clauses{placed_sentence(market, leader.judgement->matching)};
  if (figures.worst_rank > 0) {
    Predicate have_first{"gets their first choice", "get their first choice"};
    if (data_of(market).lists.has_places()) have_first = {"is a first choice", "are first choices"};
    clauses.push_back(counted(figures.first_choices, " ", have_first));
  }
  if (figures.worst_rank > 1) {
    clauses.push_back(concat("nobody gets worse than their ", ordinal(figures.worst_rank), " choice"));
  }
  std::string text = concat(listed(clauses), ".");
  if (leader.result && figures.outvoted_by == 0U && figures.placed > 0) {
    text += concat(" Of the allocations that do as well for the worst off, none beats it in ",
                   who_votes(market), ".");
  }
  return text;
}

std::string gains_and_losses(const Market& market, const CandidateFigures& figures,
                             const CandidateFigures& of_leader) {
  std::vector<std::string> gains;
  std::vector<std::string> losses;
  for (Criterion criterion : kCriteria) {
    const bool is_gain = is_better(criterion, figures, of_leader);
    if (!is_gain && !is_better(criterion, of_leader, figures)) continue;
    std::vector<std::string>& clauses = is_gain ? gains : losses;
    // An average says less than a count of people, so it is told only where there is no such count.
    if (criterion == Criterion::kAverageRank && !clauses.empty()) continue;
    std::string clause = change_in(criterion, market, figures, of_leader);
    if (!clause.empty()) clauses.push_back(std::move(clause));
  }
  if (gains.empty() && losses.empty()) return "It does as well on every figure, with other pairs.";
  if (gains.empty()) return concat("It gains nothing: ", listed(losses), ".");
  std::string text = listed(gains);
  if (text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  if (losses.empty()) return concat(text, ", and no figure is worse.");
  return concat(text, ", but ", listed(losses), ".");
}

}  // namespace popmatch::detail
