// The tables of who got what.
#pragma once

#include <memory>

#include "report/document.h"
#include "report/outcomes.h"

namespace popmatch::detail {

/// A row for each pair, and one for each agent who is unplaced.
Grid by_agent(const std::shared_ptr<const Seating>& seating);
/// A row for each holder, and one for each job that has none.
Grid by_job(const std::shared_ptr<const Seating>& seating);

Grid unplaced(const std::shared_ptr<const Outcomes>& outcomes);

/// The CSV result. It is apart from `write_csv` because it can be millions of rows.
void write_allocation_csv(Output& out, const Market& market, const Matching& matching);

}  // namespace popmatch::detail
