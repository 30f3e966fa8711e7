// The constraint that stands between an agent and a job, in words.
#pragma once

#include "report/seating.h"

namespace popmatch::detail {

/// A fact about this very matching, as a sentence in lower case. It is empty if no constraint is in the way.
std::string hindrance(const Seating& seating, Id agent, Id job);

/// Why a closed job stays so.
std::string why_closed(const Seating& seating, Id job);

}  // namespace popmatch::detail
