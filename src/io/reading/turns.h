// Who is served first, by a column beside the agents.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// Makes the groups that `ReadOptions::served_first` asks for. Throws `Error` if their order is not plain.
void add_served_first(NamedMarket& market, Reading& reading);

}  // namespace popmatch::detail
