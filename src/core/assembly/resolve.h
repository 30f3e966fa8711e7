// From lists and constraints by name to the same by id.
#pragma once

#include "market/named_lists.h"

namespace popmatch::detail {

/// Throws `Error` with the position of each name that is unknown or unfit. The jobs in `closed` get no seats,
/// and lose their minimums.
Draft resolve(NamedMarket market, const std::vector<Cited>& closed = {});

}  // namespace popmatch::detail
