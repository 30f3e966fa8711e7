// Problem: a largest agent-popular matching, or a crowded set that shows there is none.
// Invariant: only valid edges are used, and augmenting never unplaces an agent nor empties a seat. Free
// choices go to lower ids, so callers put the lists in lottery order.
// Cost: linear for strict lists with one seat a job; a few maximum matchings otherwise.
// Source: Abraham, Irving, Kavitha and Mehlhorn; with seats, Manlove and Sng.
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

/// For strict lists: whether, in some connected part of the valid edges, more agents must be placed than
/// there are seats. Then there is a crowded set, and with one seat a job only then.
bool is_plainly_crowded(const Lists& lists, const ValidEdges& valid, Work& work);

std::optional<Crowded> find_crowded(const Lists& lists, const ValidEdges& valid, Work& work);

std::variant<Placement, Crowded> largest_agent_popular(const Lists& lists, Work& work);

}  // namespace popmatch::detail
