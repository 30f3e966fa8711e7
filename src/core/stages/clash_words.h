// Says a clash of a model's rows in the user's words.
#pragma once

#include "popmatch/solve.h"
#include "stages/feasible.h"

namespace popmatch::detail {

Reason reason_for(const MarketData& market, const Model& model, const Clash& clash);

}  // namespace popmatch::detail
