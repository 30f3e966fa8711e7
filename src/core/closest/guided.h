// Tie-breaks that favour a guide.
#pragma once

#include "market/lists.h"

namespace popmatch::detail {

/// The same lists, with the guide's pairs at the fronts of their ties on both sides.
Lists guided_by(const Lists& lists, const Pairs& guide);

}  // namespace popmatch::detail
