#pragma once

#include "market/draft.h"
#include "market/lists.h"

namespace popmatch::detail {

/// Fills in both mirrors through a table with a cell for each agent and job, so that no list is searched.
/// Returns false if most of the cells would be empty, or unless each pair stands exactly once on each side.
bool link_by_table(const IdLists& agents, const IdLists& jobs, Lists& lists);

}  // namespace popmatch::detail
