// Why nothing meets the constraints, in the users' names, and what would mend it.
#pragma once

#include <optional>

#include "audit/prices.h"
#include "market/problem.h"
#include "popmatch/solve.h"

namespace popmatch::detail {

/// Nothing unless the pins alone break a limit.
std::optional<Reason> clash_of_pins(const MarketData& market);

/// Whatever counting or a flow can prove. A flow's prices go in the certificate.
std::optional<Reason> proved_clash(const Problem& problem, Certificate& certificate);

}  // namespace popmatch::detail
