#include "audit/largest_matching.h"

#include "base/groups.h"
#include "popmatch/error.h"

namespace popmatch::detail {

LargestMatching::LargestMatching(const BinGraph& graph)
    : room_left(graph.room), is_bin_reached(graph.room.size()) {
  Work work;
  Matcher matcher(graph, work);
  matcher.start_greedily();
  matcher.maximise();
  bin_of = matcher.bins();

  const auto reaches_of = [&](Id row) {
    return std::span(graph.reaches).subspan(graph.start[row], graph.start[row + 1] - graph.start[row]);
  };
  Array<Id> queue;
  for (Id row : below(bin_of.size())) {
    const Id bin = bin_of[row];
    if (bin == kNone) {
      queue.push_back(row);
      continue;
    }
    const auto holds_bin = [&](Range bins) { return bins.first <= bin && bin < bins.last; };
    const auto reaches = reaches_of(row);
    if (std::none_of(reaches.begin(), reaches.end(), holds_bin) || room_left[bin]-- == 0) {
      throw InternalError("the matcher returned no matching");
    }
  }
  unmatched_rows = size_of(queue);

  const Groups rows_in = group_by_key(size_of(room_left), bin_of);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (Range bins : reaches_of(queue[next])) {
      for (Id bin : bins) {
        if (is_bin_reached[bin]) continue;
        if (room_left[bin] > 0) throw InternalError("the matcher returned a matching that is not largest");
        is_bin_reached.set(bin);
        queue.insert(queue.end(), rows_in[bin].begin(), rows_in[bin].end());
      }
    }
  }
  reached_rows = size_of(queue);
}

}  // namespace popmatch::detail
