// What the reports say of the constraints. No other file of the reports names a kind that only some rules
// take.
#pragma once

#include <functional>

#include "report/document.h"
#include "report/seating.h"

namespace popmatch::detail {

/// How a constraint stands between the agent and the job in this very matching, as a sentence in lower case.
/// It is empty if none does.
std::string constraint_in_the_way(const Seating& seating, Id agent, Id job);

/// Why a closed job stays so.
std::string why_closed(const Seating& seating, Id job);

/// A sentence on why the job's empty seats could take nobody, or nothing.
std::string why_seats_are_unusable(const Seating& seating, Id job);

struct JobColumn {
  Grid::Column column;
  /// It refers to the market.
  std::function<std::string(Id job)> cell;
};

/// For the table by job.
std::vector<JobColumn> job_columns_of_constraints(const MarketData& market);

std::vector<Grid> tables_of_constraints(const Seating& seating);

/// Sentences for the section that asks for attention.
std::vector<std::string> attention_to_constraints(const Seating& seating);

}  // namespace popmatch::detail
