// Where every matching is a rival and ties abstain, margins are maximum-weight matchings. Adding 1 for each
// end of a pair that the matching has matched makes the weights 1 to 4, or 1 and 2 when only agents vote.
#pragma once

#include <vector>

#include "audit/election.h"
#include "base/work.h"
#include "graph/heaviest.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Challenge {
  Id margin = 0;
  /// It leads by the margin. Only a proved margin has one.
  Pairs rival{};
  /// For the agent margin: each job's price β in the dual solution.
  Prices prices{};
};

/// Quick, for searches. The placement need not fit the seats.
Challenge challenge_by_agents(const Lists& lists, const Placement& placement, Work& work);

/// The exact margin, proved from above by prices and from below by holding the election.
Challenge proved_margin(const Lists& lists, const Placement& placement, Voters voters);

}  // namespace popmatch::detail
