// What came of the aims that go before the ranks of all: groups that are served first, even sizes, and an
// earlier allocation. Each is empty if it does not apply. The result must have a matching.
#pragma once

#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

bool has_priorities(const Market& market, const Aims& aims);
/// Such as "even sizes", in the order in which they apply.
std::vector<std::string> priorities_in_words(const Result& result);

Section outcome_by_group(const Result& result);
/// The smallest and the largest of the loads that were evened.
Section evenness_reached(const Result& result);
/// For a two-sided market.
std::string rankings_set_aside(const Result& result);

}  // namespace popmatch::detail
