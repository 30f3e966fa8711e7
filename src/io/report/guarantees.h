// What a result with a matching guarantees, in the terms of the theory. brief.h says it plainly.
#pragma once

#include "market/lists.h"
#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// If no aims were asked for, what they would gain. It is empty if that is nothing.
Section advice_to_allocate(const Result& result);

std::vector<std::string> guarantees(const Result& result);

/// Among the choices within the rank limit. The result must be of a two-sided market, and have no stages.
std::size_t count_blocking_pairs(const Result& result);

inline constexpr std::string_view kNoVoteIsHeld =
    "Under these constraints there are no margins or blocking pairs, since a rival or a move might break "
    "one.";

/// How the constraints change who votes, and what a rival may do.
std::vector<std::string> notes_on_rivals(const Lists& lists);

}  // namespace popmatch::detail
