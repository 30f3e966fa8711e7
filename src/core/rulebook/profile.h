#pragma once

namespace popmatch::detail {

/// What a rank rule makes best.
enum class Profile { kNone, kMostAtTheTop, kFewestAtTheBottom, kLeastTotal };

}  // namespace popmatch::detail
