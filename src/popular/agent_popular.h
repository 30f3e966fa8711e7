// A largest agent-popular matching, or the reason that there is none. Linear time for strict lists with
// one seat a job; a few maximum matchings otherwise. Free choices go to lower ids, so callers put the
// lists in lottery order.
#pragma once

#include <optional>
#include <variant>

#include "popular/valid_edges.h"

namespace popmatch::detail {

/// A minimal set of agents whose valid jobs have too few seats.
struct Crowded {
  Array<Id> agents;
  Array<Id> jobs;
  Id shortfall = 0;
};

std::optional<Crowded> find_crowded(const Lists& lists, const ValidEdges& valid, Work& work);

std::variant<Placement, Crowded> largest_agent_popular(const Lists& lists, Work& work);

}  // namespace popmatch::detail
