#pragma once

#include <string_view>

#include "popmatch/solve.h"

namespace popmatch::detail {

/// Throws `Error` for what the rule cannot honour, and names the rules that can.
void check_request(const Market& market, const SolveOptions& options);

/// Picks a rule that takes several places if the default does not, and fills in the aims that are not set, as
/// far as the rule and the other options take them.
SolveOptions with_aims_of_allocate(const Market& market, SolveOptions options);

/// Throws `Error` if the jobs rank nobody; `what` is the thing that needs them to, and `or_else` ends the
/// message.
void require_two_sides(const Market& market, std::string_view what, const Message& or_else = {});

}  // namespace popmatch::detail
