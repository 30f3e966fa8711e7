#pragma once

#include <optional>
#include <vector>

#include "base/groups.h"
#include "market/lists.h"

namespace popmatch::detail {

/// The slots that each job holds, from best to worst.
Groups holders_of(const Lists& lists, const Pairs& held);

/// Pairs whose agent and job would both strictly rather have each other. Under a pool that is full, an
/// empty seat blocks only as Abraham, Irving and Manlove say: for one of its own agents, or for one whom it
/// ranks above its worst.
Array<Id> blocking_pairs(const Lists& lists, const Pairs& held);

}  // namespace popmatch::detail
