#include "frame/frame.h"

#include <algorithm>
#include <set>

#include "frame/frame_program.h"

namespace popmatch::detail {
namespace {

class FrameFinder {
 public:
  using Found = FrameProgram::Found;

  FrameFinder(const Lists& lists, const FrameGoal& goal, Work& work)
      : market_(lists),
        goal_(goal),
        work_(work),
        program_(market_, work),
        needs_the_worst_rank_(goal.least_worst_rank || goal.profile == Profile::kFewestAtTheBottom) {}

  Framing find() && {
    const bool needs_the_size = goal_.place_all || needs_the_worst_rank_;
    const bool has_least_total = needs_the_size && matches_the_flows();
    if (needs_the_size && !has_least_total && !reach_step_by_step()) return framing_;
    if (!goal_.place_all) program_.uncap();
    if (!(has_least_total && goal_.place_all && goal_.profile == Profile::kLeastTotal)) {
      const Id worst = std::min(framing_.rank_limit, market_.worst_rank());
      if (!goal_.place_all && !program_.has_best() && !fix([](Id /*arc*/) { return 0; })) return framing_;
      Array<Id> live = all_ids(market_.lists.pair_count());
      std::erase_if(live, [&](Id pair) { return market_.rank(pair) > worst; });
      for_each_step(market_, goal_.profile, worst, live,
                    [&](const Objective& objective) { return fix(objective.cost); });
    }
    framing_.status = Status::kFound;
    framing_.pairs = program_.best();
    return framing_;
  }

 private:
  /// The budget of a step that leaves one in so many parts of the remaining work to later steps.
  [[nodiscard]] std::uint64_t leaving_one_in(std::uint64_t parts) const {
    return goal_.budget - work_.left_before(goal_.budget) / parts;
  }

  /// Tries to reach as far as the flows do, at about their worst rank, and with the least total rank.
  bool matches_the_flows() {
    constexpr Id kRanksTried = 3;
    const Circulation relaxed = largest_circulation(market_, work_);
    const Id first =
        needs_the_worst_rank_ ? least_worst_rank(market_, relaxed, work_).rank : market_.worst_rank();
    for (const Objective& objective : reach_objectives(market_)) {
      std::int64_t least = 0;
      for (Id arc : below(relaxed.flow().size())) {
        least += std::int64_t{objective.cost(arc)} * relaxed.flow()[arc];
      }
      program_.cap(objective.cost, least);
    }
    for (Id limit = first; limit < first + kRanksTried && limit <= market_.worst_rank(); ++limit) {
      program_.limit_rank(limit);
      const Found found = program_.minimise(total_rank(market_).cost, leaving_one_in(3));
      if (found == Found::kInfeasible) continue;
      if (found == Found::kNothing) break;
      framing_.rank_limit = limit;
      framing_.is_proved = found == Found::kOptimal || goal_.profile != Profile::kLeastTotal;
      return true;
    }
    program_.uncap();
    program_.limit_rank(kNone);
    return false;
  }

  /// Returns false if it found no matching.
  bool reach_step_by_step() {
    if (!fix(reach_objectives(market_).front().cost)) return false;
    // One cost for the spread serves only in a flow. Here each count of jobs takes its own step.
    std::set<Id> counts;
    for (Id arc : Range{market_.place_arc(0),
                        market_.lists.has_places() ? market_.place_arc(market_.lists.agents.count()) : 0}) {
      counts.insert(market_.places_before(arc));
    }
    for (Id before : counts) {
      fix([&](Id arc) { return market_.is_place(arc) && market_.places_before(arc) == before ? -1 : 0; });
    }
    // As few as possible at the worst rank: if that is none, the next one up is the worst.
    for (Id worst = kNone; needs_the_worst_rank_;) {
      const Id now = market_.worst_rank(market_.flow_of(program_.best()));
      program_.limit_rank(framing_.rank_limit = now);
      if (std::exchange(worst, now) == now) break;
      const Found found =
          program_.minimise([&](Id arc) { return market_.is_pair(arc) && market_.rank(arc) == now ? 1 : 0; },
                            leaving_one_in(2));
      framing_.is_proved = framing_.is_proved && found == Found::kOptimal;
    }
    return true;
  }

  /// Makes the cost least, and keeps it so. Returns false if it found no matching.
  bool fix(const Cost& cost) {
    const Found found = program_.minimise(cost, leaving_one_in(3));
    if (found == Found::kInfeasible) framing_.status = Status::kNone;
    if (!program_.has_best()) return false;
    framing_.is_proved = framing_.is_proved && found == Found::kOptimal;
    program_.cap(cost, program_.cost_of_best(cost));
    return true;
  }

  const MarketNetwork market_;
  const FrameGoal& goal_;
  Work& work_;
  FrameProgram program_;
  bool needs_the_worst_rank_;
  Framing framing_;
};

}  // namespace

Framing find_frame(const Lists& lists, const FrameGoal& goal, Work& work) {
  return FrameFinder(lists, goal, work).find();
}

}  // namespace popmatch::detail
