// What is left to decide once the pins, and perhaps a frame, are settled.
#pragma once

#include "market/market_data.h"

namespace popmatch::detail {

struct Remainder {
  PairSet settled;
  Array<Id> seats;
  Bounds bounds;
};

/// It also clears from `keep` the pairs that those rule out, and those that another of their bloc cannot
/// have. Where the pins alone break a limit, nothing is left of that limit.
Remainder what_is_left(const MarketData& market, const Matching* framed_by, Bits& keep);

}  // namespace popmatch::detail
