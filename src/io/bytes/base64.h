#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace popmatch::detail {

/// The bytes of padded base64 in the standard alphabet of RFC 4648. Nothing, for any other text.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace popmatch::detail
