// Problem: the cheapest set of items that holds everything that its members need.
// Invariant: gains flow to the costs that they need. When no cost is in reach of a gain that is left, what
// those gains reach is the set.
// Cost: one maximum flow, by Dinic's method.
// Source: Picard, Maximal Closure of a Graph.
#pragma once

#include <cstdint>
#include <optional>

#include "base/groups.h"
#include "base/work.h"

namespace popmatch::detail {

/// Nothing if the work reaches `budget` first.
std::optional<Bits> cheapest_closed_set(const Groups& needs, const Array<std::int64_t>& cost, Work& work,
                                        std::uint64_t budget);

}  // namespace popmatch::detail
