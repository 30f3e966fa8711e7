// Problem: a stable matching where pools have a capacity across their jobs and one ranking for all of
// them, best for the agents or for the pools.
// Method: deferred acceptance, apart from stable/proposals.h, since an offer here must pass two
// quotas at once: its job's and its pool's.
// Invariant: as in deferred acceptance, a pair that has been passed over is in no stable matching.
// Cost: linear. Each pointer into a list moves one way.
// Source: Abraham, Irving and Manlove, Two Algorithms for the Student-Project Allocation Problem.
#pragma once

#include "base/work.h"
#include "market/lists.h"

namespace popmatch::detail {

/// An agent's ties go by the order in which they stand. In a pool's tie, the agents whom `favoured`
/// gives to it come first, and then the lower ids. `favoured` may be empty.
Placement stable_with_pools(const Lists& lists, bool for_agents, const Placement& favoured, Work& work);

}  // namespace popmatch::detail
