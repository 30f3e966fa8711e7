// How each row of rulebook/table.cpp is run.
#pragma once

#include "rules/run.h"

namespace popmatch::detail {

void run_closest(Run& run);
void run_fully_popular(Run& run);
void run_popular(Run& run);
void run_stable(Run& run);
void run_agent_popular(Run& run);
/// For a row with a profile.
void run_by_ranks(Run& run);

}  // namespace popmatch::detail
