// A largest matching of rows to bins. The matcher finds it, and the code here proves that it is largest.
#pragma once

#include "graph/matcher.h"

namespace popmatch::detail {

struct LargestMatching {
  /// Throws `InternalError` if what the matcher found is no matching, or has an augmenting path.
  explicit LargestMatching(const BinGraph& graph);

  /// By row, and `kNone` for one that is unmatched.
  Array<Id> bin_of;
  Id unmatched_rows = 0;
  /// By bin.
  Array<Id> room_left;
  /// What the alternating paths from the unmatched rows reach.
  Id reached_rows = 0;
  Bits is_bin_reached;
};

}  // namespace popmatch::detail
