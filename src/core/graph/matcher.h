// Problem: a maximum matching of rows to bins that have room for several rows. A row may reach a whole range
// of bins at the cost of one entry, which is how seats are never multiplied by pairs.
// Invariant: the searches of one phase share no seat. After a phase that gains nothing, they have reached
// just the bins that an alternating path leads to.
// Cost: a phase is linear; their number is small in practice, and at most the number of rows.
// Source: Pothen and Fan; the greedy start is Karp and Sipser's.
#pragma once

#include <span>

#include "base/array.h"
#include "base/work.h"

namespace popmatch::detail {

struct BinGraph {
  Array<Id> start{0};
  Array<Range> reaches;
  /// The sum must be of the order of the rows and reaches, since each unit is stored.
  Array<Id> room;

  [[nodiscard]] Id row_count() const { return size_of(start) - 1; }
  [[nodiscard]] Range reaches_of(Id row) const { return {start[row], start[row + 1]}; }
  void reach(Id bin) { reaches.push_back({bin, bin + 1}); }
  void end_row() { start.push_back(size_of(reaches)); }
};

class Matcher {
 public:
  Matcher(const BinGraph& graph, Work& work);

  /// The row must be free, and the bin must have room.
  void put(Id row, Id bin);
  /// Karp and Sipser's greedy start, on an empty matching whose reaches are single bins. It is already
  /// maximum when rows reach at most two bins with room for one.
  void start_greedily();
  /// Makes the matching maximum. No row becomes free, and no bin loses a row without gaining one.
  void maximise();

  [[nodiscard]] const Array<Id>& bins() const { return bin_of_; }
  [[nodiscard]] bool has_room(Id bin) const { return bins_[bin].end < bins_[bin + 1].first; }
  [[nodiscard]] std::span<const Id> rows_in(Id bin) const {
    return {holder_.data() + bins_[bin].first, bins_[bin].end - bins_[bin].first};
  }
  /// After `maximise`: whether an alternating path from a free row leads here.
  [[nodiscard]] bool reached_bin(Id bin) const { return bins_[bin].next_unsearched != bin; }
  [[nodiscard]] bool reached_row(Id row) const { return bin_of_[row] == kNone || reached_bin(bin_of_[row]); }

 private:
  struct Bin {
    Id first;   // Its seats in `holder_` start here,
    Id end;     // and those from here on are empty.
    Id cursor;  // The next holder to search from in this phase.
    // Two union-find forests, each leading to the next bin of its kind.
    Id next_unsearched;
    Id next_with_room;
    bool on_path = false;
  };
  struct Frame {
    Id row;
    Id tried;
    Id bin;
    Id seat;
  };

  [[gnu::always_inline]] void prefetch_row(Id row) const {
    prefetch(&bin_of_[row]);
    prefetch(&graph_.start[row]);
  }
  Id skip(Id bin, Id Bin::*next);
  Id find_room(Id row);
  bool advance(Frame& frame, bool backwards);
  bool augment_from(Id root, bool backwards);

  const BinGraph& graph_;
  Work& work_;
  Array<Bin> bins_;
  Array<Id> holder_;
  Array<Id> bin_of_;
  Array<Id> look_ahead_;
  Array<Frame> path_;
};

}  // namespace popmatch::detail
