#pragma once

#include <cstdint>
#include <optional>

#include "base/groups.h"
#include "base/work.h"

namespace popmatch::detail {

/// The cheapest set of items that holds everything that its members need: Picard's minimum cut, by
/// Dinic's method. Nothing if the work reaches `limit` first.
std::optional<Bits> cheapest_closed_set(const Groups& needs, const Array<std::int64_t>& cost, Work& work,
                                        std::uint64_t limit);

}  // namespace popmatch::detail
