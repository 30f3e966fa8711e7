// Problem: a lower bound on the agent margin of every candidate, for a part with few jobs.
// Method: branch and bound over the prices. Only their order matters, so each job in turn joins a level or
// starts a new one. Without bounds three levels are enough: 0, 1 and 2.
// Invariant: pricing another job never lowers a regret, so the least regret so far bounds all that follow.
// Cost: a flow for each node, and exponentially many nodes. The most hopeful goes first, so the bound rises
// with the work.
// Source: ours.
#pragma once

#include "closest/priced.h"

namespace popmatch::detail {

struct PriceProof {
  Id bound = 0;
  /// Whether no candidate has a smaller margin than the best, or the same one and a larger size.
  bool complete = false;
};

/// It improves `best` if it can. `bound` is what is known already.
PriceProof try_all_prices(Pricer& pricer, PricedFlow& best, Id bound, std::uint64_t budget);

}  // namespace popmatch::detail
