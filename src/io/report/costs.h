// What the quotas and even sizes cost, each from a second solve without them.
#pragma once

#include <string>

#include "popmatch/solve.h"

namespace popmatch::detail {

/// Each is empty if there was no such solve. The result must have a matching.
std::string cost_of_quotas(const Result& result);
std::string cost_of_evenness(const Result& result);

}  // namespace popmatch::detail
