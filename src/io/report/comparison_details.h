// The part of a comparison that is for those who know the theory: every rule, and every vote.
#pragma once

#include "popmatch/compare.h"
#include "report/document.h"

namespace popmatch::detail {

/// The full table and the head-to-head votes. Each section has a grid, and stands with the proof.
std::vector<Section> details_of(const Comparison& comparison);

}  // namespace popmatch::detail
