#pragma once

#include <string_view>

#include "popmatch/solve.h"

namespace popmatch::detail {

/// Throws `Error` for what the rule cannot honour, and names the rules that can.
void check_request(const Market& market, const SolveOptions& options);

/// Throws `Error` if the jobs rank nobody; `what` is the thing that needs them to.
void require_two_sides(const Market& market, std::string_view what);

}  // namespace popmatch::detail
