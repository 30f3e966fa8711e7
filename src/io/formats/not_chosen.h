// Reports write this word, and the reader of saved matchings looks for it.
#pragma once

#include <string_view>

namespace popmatch::detail {

/// What every table says of a pair that the lottery filled in.
inline constexpr std::string_view kNotChosen = "not chosen";

}  // namespace popmatch::detail
