#include "closest/methods.h"

#include <algorithm>

#include "closest/auction.h"
#include "closest/matching_program.h"
#include "closest/popular_family.h"
#include "closest/price_search.h"
#include "closest/rotation_search.h"
#include "closest/tie_search.h"
#include "popular/branching.h"
#include "popular/fully_popular.h"
#include "stable/stable.h"

namespace popmatch::detail {
namespace {

SearchOptions options_for_search(const ClosestRequest& request, bool program_follows, Id bound,
                                 const Work& work) {
  return {.seed = request.seed,
          .budget = share_of(request.budget, program_follows ? kShareOfSearchBeforeProgram : 1, work),
          .bound = bound,
          .patience = kPatiencePerEffort * request.effort};
}

ProgramGoal goal_for_program(const ClosestRequest& request, Id largest_size) {
  return {.largest_size = largest_size, .size_first = request.size_first, .budget = request.budget};
}

BestKnown with_margin_zero(Placement placement, bool size_is_proved) {
  const Id size = placed_count(placement);
  return {.best = {.placement = std::move(placement), .margin = 0, .size = size},
          .bound = 0,
          .size_is_proved = size_is_proved};
}

bool is_settled(const BestKnown& known, Id largest_size) {
  return known.bound == known.best.margin && (known.size_is_proved || known.best.size == largest_size);
}

Candidates candidates_for(const ClosestRequest& request) {
  if (request.stable) return Candidates::kStable;
  return request.place_all ? Candidates::kPopularAmongLargest : Candidates::kPopular;
}

}  // namespace

BestKnown closest_by_prices(const Lists& lists, const ClosestRequest& request, Work& work) {
  Pricer pricer(lists, request.size_first, work);
  const Id largest_size = pricer.largest_size();
  // With bounds, the search itself asks whether the margin 0 can be had.
  const bool has_bounds = !lists.bounds.empty();
  if (!has_bounds) {
    auto agent_popular = largest_agent_popular(lists, work);
    auto* placement = std::get_if<Placement>(&agent_popular);
    if (placement != nullptr && (!request.size_first || placed_count(*placement) == largest_size)) {
      return with_margin_zero(std::move(*placement), /*size_is_proved=*/true);
    }
  }
  const Id bound = has_bounds ? 0 : 1;

  const bool program_can_prove = !has_bounds || lists.pair_count() <= kMostPairsOfAWeakModel;
  const bool program_follows = program_can_prove && program_is_affordable(lists, work, request.budget);
  const SearchOptions options = options_for_search(request, program_follows, bound, work);
  BestKnown known = search_prices(pricer, request.starts, options, request.budget);
  if (!program_follows || is_settled(known, largest_size)) return known;

  improve_by_program(lists, formulate_matchings(lists, known.best.placement),
                     goal_for_program(request, largest_size), known, work);
  // The program minds only the margin and the size. The best matching at its prices has the best ranks too.
  known.best = assess(lists, pricer.settle({.prices = known.best.prices}), work);
  return known;
}

BestKnown closest_popular(const Lists& lists, const ClosestRequest& request, Work& work) {
  const Id largest_size = placed_count(largest_popular(lists, work).placement);
  const auto is_candidate = [&](const Placement& placement) {
    return !request.size_first || placed_count(placement) == largest_size;
  };
  // A popular matching with the agent margin 0 is a fully popular one.
  Decision decision = decide_by_proposals(lists, work);
  bool decided = true;
  if (decision.status == Status::kUndecided) {
    Branching search =
        branch_for_fully_popular(lists, work, share_of(request.budget, kShareOfBranching, work));
    decision.found = std::move(search.best);
    decided = search.complete;
  }
  if (decision.found && is_candidate(decision.found->placement)) {
    return with_margin_zero(std::move(decision.found->placement), decided || request.size_first);
  }

  // The stable matchings of two rounds are largest popular matchings. Those of one round are the smallest.
  BestKnown known{.bound = decided ? 1U : 0U, .size_is_proved = request.size_first};
  const bool program_follows = program_is_affordable(lists, work, request.budget);
  const SearchOptions options = options_for_search(request, program_follows, known.bound, work);
  known.best = search_rotations(lists, /*rounds=*/2, options, work);
  Placement stable = stable_matching(lists, /*agents_propose=*/true, {}, work).value();
  if (is_candidate(stable)) {
    AssessedMatching assessed = assess(lists, std::move(stable), work);
    if (assessed.beats(known.best)) known.best = std::move(assessed);
  }
  if (is_settled(known, largest_size) || work.interrupted() || !request.proves_margin) return known;

  const PopularFamily family(lists, work);
  known.bound = std::max(known.bound, assess(lists, family.best_conceivable(), work).margin);
  if (!is_settled(known, largest_size) && program_is_affordable(lists, work, request.budget)) {
    improve_by_program(lists, family.formulate(known.best.placement, work),
                       goal_for_program(request, largest_size), known, work);
  }
  return known;
}

BestKnown closest_by_tie_breaks(const Lists& lists, const ClosestRequest& request, Work& work) {
  const TieGoal goal{.candidates = candidates_for(request),
                     .size_first = request.size_first,
                     .largest_size = largest_matching_size(lists, work)};
  // With no budget, the search tries only the order in which the ties stand.
  BestKnown known{.best = search_tie_breaks(lists, goal, SearchOptions{}, work)};
  if (request.stable && !lists.has_ties()) {
    // Every agent likes this stable matching best, so no other has a smaller agent margin.
    return {.best = known.best, .bound = known.best.margin, .size_is_proved = true};
  }
  if (request.proves_margin && known.best.margin > 0) {
    const bool zero_is_possible = prices_without_regret(MarketNetwork(lists), work).has_value();
    if (!zero_is_possible && !work.interrupted()) known.bound = 1;
  }

  // On a larger part, the program is only good for the size of a stable matching.
  const bool is_small = lists.pair_count() <= kMostPairsOfAWeakModel;
  const bool program_follows =
      (is_small || request.stable) && program_is_affordable(lists, work, request.budget);
  const SearchOptions options = options_for_search(request, program_follows, known.bound, work);
  known.best = search_tie_breaks(lists, goal, options, work);
  known.size_is_proved = known.best.size == goal.largest_size;

  ProgramGoal program_goal = goal_for_program(request, goal.largest_size);
  program_goal.proves_margin = request.proves_margin && is_small;
  const bool is_proved =
      program_goal.proves_margin ? is_settled(known, goal.largest_size) : known.size_is_proved;
  if (!program_follows || is_proved) return known;
  Formulation formulation = formulate_matchings(lists, known.best.placement);
  if (request.stable) {
    require_stable(lists, formulation);
  } else {
    require_popular(lists, known.best.placement, formulation);
  }
  improve_by_program(lists, std::move(formulation), program_goal, known, work);
  return known;
}

}  // namespace popmatch::detail
