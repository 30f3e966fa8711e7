#pragma once

#include <optional>

#include "popular/doubled_graph.h"

namespace popmatch::detail {

/// If the proposals in the doubled graph fail, the offers that the failure depends on. Linear time.
std::optional<Deadlock> find_deadlock(const Lists& lists, const Allowed& allowed, Work& work);

}  // namespace popmatch::detail
