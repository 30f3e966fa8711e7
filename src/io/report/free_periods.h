// Which periods leave agents with nothing, and whether for lack of seats.
#pragma once

#include <string>
#include <vector>

#include "report/seating.h"

namespace popmatch::detail {

/// Sentences for the section that asks for attention. They count only the agents who have a place to spare.
std::vector<std::string> attention_to_periods(const Seating& seating);

}  // namespace popmatch::detail
