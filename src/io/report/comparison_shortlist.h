// What `alternatives.h` offers, for a report that has measured the candidates already.
#pragma once

#include "report/alternatives.h"
#include "report/comparison_figures.h"

namespace popmatch::detail {

std::vector<Alternative> alternatives_of(const Comparison& comparison, const FiguresByCandidate& figures);

/// Only the figures of the alternatives are read.
Grid alternatives_grid(const Comparison& comparison, const std::vector<Alternative>& alternatives,
                       const FiguresByCandidate& figures);

}  // namespace popmatch::detail
