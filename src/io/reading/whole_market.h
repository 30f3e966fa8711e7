#pragma once

#include <optional>

#include "bytes/input.h"
#include "market/named_lists.h"

namespace popmatch::detail {

/// Reads a file in one of the formats that hold a whole market. For a table it returns nothing.
std::optional<NamedMarket> read_whole_market(const Input& input, Glasgow glasgow);

}  // namespace popmatch::detail
