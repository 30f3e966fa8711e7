#include "rules/prepare.h"

#include <algorithm>

#include "audit/faults.h"
#include "base/error_list.h"
#include "frame/frame.h"
#include "popmatch/error.h"
#include "program/integer_program.h"
#include "rulebook/table.h"
#include "rules/clash.h"

namespace popmatch::detail {
namespace {

/// The frame decides who is placed at all, so it may take this many times the work of a search.
constexpr std::uint64_t kWorthOfAFrame = 15;

Id least_rank_of(const Problem& problem, Work& work) {
  const MarketNetwork network(problem.stated());
  Id rank = least_worst_rank(network, largest_circulation(network, work), work).rank;
  for (const auto& [agent, job] : problem.settled()) {
    if (!problem.market.constraints.pins.has(agent, job)) {
      rank = std::max(rank, problem.market.rank_of_job(agent, job));
    }
  }
  return rank;
}

/// The bounds that clash in the part, under their ids in the whole.
std::vector<BoundId> essential_bounds_in(const Part& part, Run& run) {
  std::vector<BoundId> clashing = essential_bounds(part.lists, run.work, run.budget);
  for (BoundId& bound : clashing) {
    if (bound.kind == BoundId::Kind::kJobMinimum) {
      bound.id = part.jobs[bound.id];
    } else if (bound.kind != BoundId::Kind::kBloc) {
      bound.id = part.pools[bound.id];
    }
  }
  return clashing;
}

bool choose_frame(Run& run, std::optional<Problem>& problem) {
  if (!has_program_solver()) {
    throw Error(
        "closing jobs, limits on open jobs and teams need an integer solver, and this build has none");
  }
  const MarketData& market = problem->market;
  const Aims& aims = run.options.aims;
  const Profile profile = row_of(run.options.rule).profile;
  const Part ordered = in_lottery_order(market, problem->stated(), run.options.seed);
  const std::uint64_t for_the_rule = run.budget;
  run.budget = run.work.steps() + kWorthOfAFrame * std::max(for_the_rule, Run::steps_per_effort(0));
  // A rule that holds a vote takes the frame of a largest matching of least total rank.
  const bool holds_a_vote = row_of(run.options.rule).claims(Claim::kLeastAgentMargin);
  const FrameGoal goal{.place_all = places_all(aims) || holds_a_vote,
                       .least_worst_rank = aims.worst_rank == kLeastWorstRank,
                       .profile = holds_a_vote ? Profile::kLeastTotal : profile,
                       .budget = run.budget};
  const Framing framing = find_frame(ordered.lists, goal, run.work);
  run.result.status = framing.status;
  if (framing.status == Status::kNone) {
    run.result.reason = clash_of(*problem, essential_bounds_in(ordered, run));
  }
  if (framing.status != Status::kFound) return false;

  run.budget = run.work.steps() + for_the_rule;
  run.result.best_found = !framing.is_proved;
  const Matching framed = problem->matching_of(ordered.in_whole(framing.pairs, problem->stated()));
  if (const auto faults = matching_faults(market, framed); !faults.empty()) {
    throw InternalError(one_a_line(faults));
  }
  Id limit = problem->rank_limit;
  if (goal.least_worst_rank) {
    // If the program was cut short, flows may do better within its frame.
    limit = places_all(aims) ? least_rank_of(Problem(market, kNone, &framed), run.work) : framing.rank_limit;
    run.result.rank_limit = limit;
  }
  problem.emplace(market, limit, &framed);
  return true;
}

}  // namespace

bool prepare_problem(Run& run, std::optional<Problem>& problem) {
  const MarketData& market = data_of(run.result.market);
  const Aims& aims = run.options.aims;
  const bool least = aims.worst_rank == kLeastWorstRank;
  problem.emplace(market, limits_rank(aims) && !least ? *aims.worst_rank : kNone);
  if (market.has_constraints()) run.result.reason = proved_clash(*problem, run.certificate);
  if (run.result.reason) {
    run.result.status = Status::kNone;
    return false;
  }
  if (market.lists.bounds.needs_a_frame()) return choose_frame(run, problem);
  if (least) {
    run.result.rank_limit = run.free_of_charge([&] { return least_rank_of(*problem, run.work); });
    problem.emplace(market, *run.result.rank_limit);
  }
  return true;
}

}  // namespace popmatch::detail
