// A pool's one ranking, which serves as the list of each of its jobs.
#pragma once

#include "market/draft.h"
#include "market/lists.h"

namespace popmatch::detail {

/// Gives each job of a pool that ranks its applicants in that order. Where no job had a list, the others
/// become indifferent.
void list_by_rankings(Draft& draft);

/// Lets one order of merit, where lower is better, be the ranking of every pool that has a limit.
void rank_pools_by_merit(Draft& draft, const Array<Id>& merit);

/// Notes each slot's level in its pool's ranking. Whoever is not in it is tied at the bottom.
void note_pool_levels(const IdLists& rankings, Lists& lists);

/// The pools' applicants, best first.
IdLists rankings_of(const Lists& lists);

}  // namespace popmatch::detail
