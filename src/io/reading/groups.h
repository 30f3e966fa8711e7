// A job whose rows were kept as separate groups.
#pragma once

#include <map>

#include "market/named_lists.h"

namespace popmatch::detail {

/// Whoever chose the job gets its groups, tied, and each group gets the job's list. `groups` go by the job's
/// key.
void part_into_groups(NamedMarket& market, const std::map<std::string, std::vector<std::string>>& groups,
                      Array<Id>& period_of_entry);

}  // namespace popmatch::detail
