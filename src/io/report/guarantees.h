// What a result with a matching guarantees, in words.
#pragma once

#include "market/lists.h"
#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// What a coordinator would say aloud about the aims and the vote. It is empty without aims.
Section outcome_in_brief(const Result& result);

/// If no aims were asked for, what they would gain. It is empty if that is nothing.
Section advice_to_allocate(const Result& result);

std::vector<std::string> guarantees(const Result& result);

inline constexpr std::string_view kNoVoteIsHeld =
    "Under these constraints there are no margins or blocking pairs, since a rival or a move might break "
    "one.";

/// How the constraints change who votes, and what a rival may do.
std::vector<std::string> notes_on_rivals(const Lists& lists);

}  // namespace popmatch::detail
