// What the rules and the aims make least, as costs on a market's network. docs/certificates.md knows each by
// its name. Every objective refers to its network.
#pragma once

#include <string>
#include <vector>

#include "flow/circulation.h"
#include "flow/market_network.h"
#include "rulebook/profile.h"

namespace popmatch::detail {

struct Objective {
  std::string name;
  Cost cost;
};

/// Placing as many as possible: the size, and with several places then the spread. A place costs as much as
/// there are places before it. In a flow, the least such cost has the most agents with one job, then with
/// two, and so on (Frank and Murota, on decreasing minimisation).
std::vector<Objective> reach_objectives(const MarketNetwork& market);

using StepListener = std::function<void(const Objective&, const Circulation&)>;

/// The circulations within the rank limit that place as many as possible. There must be some.
Circulation largest_circulation(const MarketNetwork& market, Work& work, Id rank_limit = kNone,
                                const StepListener& heard = {});

Objective total_rank(const MarketNetwork& market);

/// Calls `step(objective)` for each of the profile's objectives in turn, while it returns true. `worst` is
/// the worst rank of the answer. `live` are the arcs that earlier steps have left free; ranks with none of
/// those need no step.
void for_each_step(const MarketNetwork& market, Profile profile, Id worst, const Array<Id>& live,
                   const std::function<bool(const Objective&)>& step);

/// Lets the jobs' rankings, if there are any, choose among what is left.
void settle_by_jobs(const MarketNetwork& market, Circulation& circulation);

struct FlowWithinRank {
  Id rank;
  Flow flow;
};

/// The least rank within which `best` still has a circulation, and such a circulation.
FlowWithinRank least_worst_rank(const MarketNetwork& market, const Circulation& best, Work& work);

}  // namespace popmatch::detail
