// What a coordinator should look at before publishing.
#pragma once

#include "popmatch/solve.h"
#include "report/document.h"
#include "report/seating.h"

namespace popmatch::detail {

/// Placements that nobody chose, seats that would help, closed jobs and full supervisors. It may have no
/// points.
Section attention(const Seating& seating, const std::optional<MoreSeats>& more_seats = std::nullopt,
                  bool was_filled = false);

}  // namespace popmatch::detail
