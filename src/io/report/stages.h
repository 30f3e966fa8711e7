// What a result with stages guarantees, in words. Each must have a matching.
#pragma once

#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// What a coordinator would say aloud.
Section stages_in_brief(const Result& result);

/// A point for each stage, and then what proves them.
std::vector<std::string> guarantees_of_stages(const Result& result);

}  // namespace popmatch::detail
