// The ways to find the closest matching of one independent part. closest.cpp has the table that picks one.
//
// Each goes through the same stages, and stops as soon as its answer is proved best:
//   1. An exact algorithm asks whether the margin 0 can be had.
//   2. A local search finds a good candidate.
//   3. An integer program improves that candidate and raises the bound, if the steps that are left suffice.
#pragma once

#include "closest/closest.h"
#include "closest/search.h"

namespace popmatch::detail {

/// The candidates are all matchings within the bounds. It searches prices for the jobs.
BestKnown closest_by_prices(const Lists& lists, const ClosestRequest& request, Work& work);

/// The candidates are the popular matchings of strict lists. It searches their rotations.
BestKnown closest_popular(const Lists& lists, const ClosestRequest& request, Work& work);

/// The candidates are the stable or the popular matchings with ties used, or those that are popular among the
/// largest. It searches ways to break the ties.
BestKnown closest_by_tie_breaks(const Lists& lists, const ClosestRequest& request, Work& work);

}  // namespace popmatch::detail
