// The steps of `compare`, for a front that picks its own candidates.
#pragma once

#include <string>

#include "popmatch/compare.h"

namespace popmatch::detail {

Candidate judged(std::string name, Result result);
void hold_elections(Comparison& comparison);

}  // namespace popmatch::detail
