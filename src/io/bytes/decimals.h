// Numbers as people write them in a cell. The text must be trimmed.
#pragma once

#include <optional>
#include <string_view>

#include "base/array.h"

namespace popmatch::detail {

/// With a decimal point or a decimal comma, and perhaps a per cent sign.
std::optional<double> parse_decimal(std::string_view text);

/// A whole number of seats or the like.
std::optional<Id> parse_count(std::string_view text);

}  // namespace popmatch::detail
