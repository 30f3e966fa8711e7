// Problem: a short proof that the proposals in the doubled graph fail.
// Invariant: going back in time, every rejection that a kept offer depends on has its causes kept too.
// Cost: linear.
// Source: Lemma 1 of the paper says why the failure rules out a fully popular matching.
#pragma once

#include <optional>

#include "popular/doubled_graph.h"

namespace popmatch::detail {

/// If the proposals in the doubled graph fail, the offers that the failure depends on. Linear time.
std::optional<Deadlock> find_deadlock(const Lists& lists, const Allowed& allowed, Work& work);

}  // namespace popmatch::detail
