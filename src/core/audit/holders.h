#pragma once

#include <optional>
#include <vector>

#include "base/groups.h"
#include "market/lists.h"

namespace popmatch::detail {

/// Each agent's pair, if these jobs (`kNone` for the unplaced) are a matching of the market.
std::optional<Placement> locate_matching(const Lists& lists, const std::vector<Id>& jobs);

/// The slots that each job holds, from best to worst.
Groups holders_of(const Lists& lists, const Placement& placement);

/// Pairs whose agent and job would both strictly rather have each other.
Array<Id> blocking_pairs(const Lists& lists, const Placement& placement);

}  // namespace popmatch::detail
