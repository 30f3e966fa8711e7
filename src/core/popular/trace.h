// Algorithm 1 just as the paper states it, with a record of each step: the paper's own valid edges, legal
// edges from the start, and one component in each turn of the loop. It needs strict lists and one seat a job.
// Cost: linear, since a turn records only the edges that it changed.
#pragma once

#include <optional>
#include <vector>

#include "market/constraints.h"
#include "market/refutation.h"
#include "popular/largest_popular.h"

namespace popmatch::detail {

struct Trace {
  /// Edges of G: pairs, and the self-loops of those who stay alone.
  struct Edges {
    std::vector<IdPair> pairs;
    std::vector<Party> loops;
  };
  /// The first is step 1, and each other is a turn of the loop.
  struct Turn {
    /// The unmarked vertex that began it, and its component.
    Party vertex;
    Id component = kNone;
    /// The edges that proposers hold now, and did not before.
    std::vector<Offer> taken{};
    /// The proposer who ran out of edges, if there is no legal stable matching.
    std::optional<Party> stuck{};
  };

  /// f(a) and s(a). `kNone` is the agent itself.
  Array<Id> first_choice, fallback;
  Edges valid, popular, legal;
  /// Of the popular subgraph. Jobs with no popular pair are left out.
  std::vector<std::vector<Party>> components;
  std::vector<Turn> turns;
  std::optional<Witnessed> found;
};

Trace trace_algorithm_one(const Lists& lists, Work& work);

}  // namespace popmatch::detail
