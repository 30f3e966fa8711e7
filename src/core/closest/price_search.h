// The least agent margin over all matchings, for one-sided markets. It is NP-hard (McCutchen).
//
// With the prices fixed, the best matching is one of maximum weight, so the search is over the prices.
#pragma once

#include "closest/rotation_search.h"

namespace popmatch::detail {

/// The best is Pareto-optimal. Where all prices can be tried before `proof_limit`, the bound is its margin.
Standing search_all_matchings(const Lists& lists, const SearchPlan& plan, std::uint64_t proof_limit,
                              Work& work);

}  // namespace popmatch::detail
