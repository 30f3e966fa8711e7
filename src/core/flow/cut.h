// Why a network has no circulation: a set of nodes that must send out more than it can receive, or the
// reverse (Hoffman's theorem).
#pragma once

#include "flow/network.h"

namespace popmatch::detail {

/// The smallest connected such set on the side of `starved` that lacks the origin. Its price is -1 if it must
/// send too much and 1 if it must receive too much, and every other node's is 0.
NodePrices smallest_cut(const Network& network, const Bits& starved, Id origin);

}  // namespace popmatch::detail
