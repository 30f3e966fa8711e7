#include "report/comparison_figures.h"

#include <algorithm>

#include "report/allocation.h"
#include "report/seating.h"

namespace popmatch::detail {
namespace {

/// A blocking pair counts only if its job holds somebody worse by choice, and not for an empty seat.
Id count_passed_over(const Market& market, const Judgement& judgement) {
  const Lists& lists = data_of(market).lists;
  const auto level_at_job = [&](PairId pair) { return lists.jobs.level(lists.slot_of(pair)); };
  std::vector<Id> weakest_level(lists.jobs.count(), 0);
  const Seating seating(market, judgement.matching);
  for (const Seat& seat : seating.seats()) {
    if (seat.pair == kNone || seat.is_pinned) continue;
    weakest_level[seat.job] = std::max(weakest_level[seat.job], level_at_job(seat.pair));
  }
  Id count = 0;
  Id last_counted = kNone;
  for (const Pair& blocking : judgement.blocking) {
    const Id agent = id_of(blocking.agent);
    const Id job = id_of(blocking.job);
    if (agent == last_counted) continue;
    if (level_at_job(lists.agents.find(agent, job)) >= weakest_level[job]) continue;
    last_counted = agent;
    ++count;
  }
  return count;
}

std::optional<Id> margin_under_aims_of(const Candidate& leader, const Market& market,
                                       const Judgement& judgement) {
  if (!leader.result) return judgement.margin;
  const Verdict verdict = verify(market, judgement.matching, {.aims = leader.result->options.aims});
  if (!verdict.valid() || !verdict.judgement || !verdict.judgement->has_margins) return std::nullopt;
  return verdict.judgement->margin;
}

}  // namespace

bool is_better(Criterion criterion, const CandidateFigures& ours, const CandidateFigures& theirs) {
  const bool places_as_many = ours.placed >= theirs.placed;
  switch (criterion) {
    case Criterion::kPlaced: return ours.placed > theirs.placed;
    case Criterion::kFirstChoices: return ours.first_choices > theirs.first_choices;
    case Criterion::kPassedOver: return ours.passed_over.value_or(kNone) < theirs.passed_over.value_or(kNone);
    case Criterion::kTopThree: return ours.top_three > theirs.top_three;
    case Criterion::kWorstRank: return places_as_many && ours.worst_rank < theirs.worst_rank;
    case Criterion::kAverageRank:
      return places_as_many && ours.average_rank_in_hundredths < theirs.average_rank_in_hundredths;
    case Criterion::kVote: return ours.outvoted_by.value_or(kNone) < theirs.outvoted_by.value_or(kNone);
  }
  return false;
}

std::optional<std::size_t> leader_of(const Comparison& comparison) {
  std::optional<std::size_t> first;
  for (Id at : below(comparison.candidates.size())) {
    const Candidate& candidate = comparison.candidates[at];
    if (!candidate.judgement) continue;
    if (candidate.result && candidate.name == "allocate") return at;
    if (!first) first = at;
  }
  return first;
}

CandidateFigures figures_of(const Comparison& comparison, std::size_t candidate) {
  const Market& market = comparison.market;
  const Judgement& judgement = comparison.candidates[candidate].judgement.value();
  const Ranks ranks = ranks_of(market, judgement.matching);
  CandidateFigures figures{.placed = judgement.matching.size(),
                           .first_choices = within_top(ranks, 1),
                           .top_three = within_top(ranks, 3),
                           .worst_rank = ranks.worst};
  if (const Id ranked = within_top(ranks, kNone); ranked > 0) {
    figures.average_rank_in_hundredths = static_cast<Id>((100 * ranks.total + ranked / 2) / ranked);
  }
  if (!judgement.has_margins) return figures;
  if (market.is_two_sided()) figures.passed_over = count_passed_over(market, judgement);
  const Candidate& leader = comparison.candidates[leader_of(comparison).value()];
  figures.outvoted_by = margin_under_aims_of(leader, market, judgement);
  return figures;
}

FiguresByCandidate figures_of_all(const Comparison& comparison) {
  const std::vector<Candidate>& candidates = comparison.candidates;
  FiguresByCandidate figures(candidates.size());
  for (Id at : below(candidates.size())) {
    if (!candidates[at].judgement) continue;
    for (Id earlier : below(at)) {
      if (figures[earlier] && candidates[earlier].judgement->matching == candidates[at].judgement->matching) {
        figures[at] = figures[earlier];
      }
    }
    if (!figures[at]) figures[at] = figures_of(comparison, at);
  }
  return figures;
}

}  // namespace popmatch::detail
