// An earlier allocation, set against a market that may have changed since.
#pragma once

#include "reading/names.h"

namespace popmatch::detail {

/// Spells the names as the market does, and warns of those that seem to have been respelt. `name` is what
/// messages call the allocation.
EarlierAllocation fit_earlier(const Market& market, std::vector<EarlierPlacement> placements,
                              const NamedPairs& merge, std::string_view name);

}  // namespace popmatch::detail
