// An earlier allocation, set against a market that may have changed since.
#pragma once

#include "reading/names.h"

namespace popmatch::detail {

/// The merges that the warnings of `read_earlier` suggest for these placements, which it gave.
NamedPairs suggested_merges(const Market& market, const std::vector<EarlierPlacement>& placements);

}  // namespace popmatch::detail
