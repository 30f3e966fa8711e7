// Families of matchings as integer programs with a variable for each pair, under the pair's own id.
#pragma once

#include "closest/margin_program.h"

namespace popmatch::detail {

/// Every matching within the bounds. `start` must be one, and must also be of any kind that is asked for
/// below. The result refers to the lists.
Formulation formulate_matchings(const Lists& lists, const Placement& start);

/// Only those that no pair blocks.
void require_stable(const Lists& lists, Formulation& formulation);

/// Only those that no matching within the bounds outvotes, with ties used. The witness is among the
/// variables.
void require_popular(const Lists& lists, const Placement& start, Formulation& formulation);

}  // namespace popmatch::detail
