// Whether anybody could have done better, for a reader who knows no theory. Each sentence follows from what
// the audit proved, or is checked here. guarantees.h says the same in the terms of the theory.
#pragma once

#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// The result must have a matching. It may have no points.
Section could_anyone_do_better(const Result& result);

}  // namespace popmatch::detail
