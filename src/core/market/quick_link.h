// Links each pair's two entries, for lists that need no tidying.
#pragma once

#include "market/draft.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The usual case, in which both sides list the same pairs once and agents' lists are short enough to
/// scan. Returns false in any other.
bool link_by_scanning(const IdLists& agents, const IdLists& jobs, Lists& lists);

}  // namespace popmatch::detail
