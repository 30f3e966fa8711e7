#include "graph/matcher.h"

#include <algorithm>
#include <cassert>

#include "base/groups.h"

namespace popmatch::detail {

Matcher::Matcher(const BinGraph& graph, Work& work)
    : graph_(graph),
      work_(work),
      bins_(graph.room.size() + 1),
      bin_of_(graph.row_count(), kNone),
      look_ahead_(graph.start) {
  Id seats = 0;
  for (Id bin : below(graph.room.size())) {
    bins_[bin] = {seats, seats, seats, bin, graph.room[bin] == 0 ? bin + 1 : bin};
    seats += graph.room[bin];
  }
  bins_.back() = {seats, seats, seats, size_of(graph.room), size_of(graph.room)};
  holder_.resize(seats);
}

void Matcher::put(Id row, Id bin) {
  assert(has_room(bin));
  bin_of_[row] = bin;
  holder_[bins_[bin].end++] = row;
  if (!has_room(bin)) bins_[bin].next_with_room = bin + 1;
}

void Matcher::start_greedily() {
  const Id bin_count = size_of(graph_.room);
  const auto bins_of = [&](Id row, auto visit) {
    for (Id reach : graph_.reaches_of(row)) visit(graph_.reaches[reach].first);
  };
  const Groups askers = group(bin_count, [&](auto emit) {
    for (Id row : below(graph_.row_count())) bins_of(row, [&](Id bin) { emit(bin, row); });
  });
  Array<Id> demand(bin_count);            // Free rows that reach the bin.
  Array<Id> options(graph_.row_count());  // Bins with room that the row reaches.
  Array<Id> safe_bins;                    // Room for all who ask: taking them is never wrong,
  Array<Id> safe_rows;                    // nor is giving a row its last option.
  const auto room_left = [&](Id bin) { return bins_[bin + 1].first - bins_[bin].end; };
  for (Id bin : below(bin_count)) {
    demand[bin] = askers.range(bin).size();
    if (demand[bin] <= room_left(bin)) safe_bins.push_back(bin);
    for (Id row : askers[bin]) options[row] += has_room(bin) ? 1 : 0;
  }
  for (Id row : below(graph_.row_count())) {
    if (options[row] == 1) safe_rows.push_back(row);
  }
  const auto take = [&](Id row, Id bin) {
    if (bin == kNone) return;
    put(row, bin);
    bins_of(row, [&](Id other) {
      if (--demand[other] == room_left(other) && other != bin) safe_bins.push_back(other);
    });
    if (has_room(bin)) return;
    for (Id rival : askers[bin]) {
      if (--options[rival] == 1) safe_rows.push_back(rival);
    }
  };
  std::size_t next_bin = 0;
  std::size_t next_row = 0;
  for (Id any_row = 0; any_row < graph_.row_count();) {
    if (next_bin < safe_bins.size()) {
      if (next_bin + 16 < safe_bins.size()) {
        prefetch(&askers.start[safe_bins[next_bin + 16]]);
        prefetch(&bins_[safe_bins[next_bin + 16]]);
        prefetch(askers[safe_bins[next_bin + 8]].data());
        for (Id row : askers[safe_bins[next_bin + 4]].first(
                 std::min<Id>(2, askers.range(safe_bins[next_bin + 4]).size()))) {
          prefetch_row(row);
        }
      }
      const Id bin = safe_bins[next_bin++];
      for (Id row : askers[bin]) {
        if (bin_of_[row] == kNone && has_room(bin)) take(row, bin);
      }
    } else {
      if (next_row + 16 < safe_rows.size()) {
        prefetch_row(safe_rows[next_row + 16]);
        prefetch(&graph_.reaches[graph_.start[safe_rows[next_row + 8]]]);
      }
      const Id row = next_row < safe_rows.size() ? safe_rows[next_row++] : any_row++;
      if (bin_of_[row] == kNone) take(row, find_room(row));
    }
  }
  work_.add(3 * graph_.reaches.size() + bin_count);
}

inline Id Matcher::skip(Id bin, Id Bin::*next) {
  while (bins_[bin].*next != bin) {
    bins_[bin].*next = bins_[bins_[bin].*next].*next;
    bin = bins_[bin].*next;
  }
  return bin;
}

Id Matcher::find_room(Id row) {
  for (Id& at = look_ahead_[row]; at < graph_.start[row + 1]; ++at) {
    const Range reach = graph_.reaches[at];
    if (bins_[reach.first].next_with_room == reach.first) return reach.first;
    if (reach.size() == 1) continue;
    const Id bin = skip(reach.first, &Bin::next_with_room);
    if (bin < reach.last) return bin;
  }
  return kNone;
}

/// Moves the frame to the next seat within its row's reach that this phase has not searched.
bool Matcher::advance(Frame& frame, bool backwards) {
  const Range reaches = graph_.reaches_of(frame.row);
  if (frame.bin < bins_.size()) bins_[frame.bin].on_path = false;
  while (frame.tried < reaches.size()) {
    work_.add(1);
    const Range reach =
        graph_.reaches[backwards ? reaches.last - 1 - frame.tried : reaches.first + frame.tried];
    frame.bin =
        reach.size() == 1 && reached_bin(reach.first) ? reach.last : skip(reach.first, &Bin::next_unsearched);
    // Entering a bin again from one of its own seats would use up all of them in one search.
    while (frame.bin < reach.last && bins_[frame.bin].on_path) {
      frame.bin = skip(frame.bin + 1, &Bin::next_unsearched);
    }
    if (frame.bin >= reach.last) {
      ++frame.tried;
      continue;
    }
    Bin& bin = bins_[frame.bin];
    frame.seat = bin.cursor++;
    if (bin.cursor >= bin.end) bin.next_unsearched = frame.bin + 1;
    bin.on_path = frame.seat < bin.end;
    if (bin.on_path) return true;
  }
  return false;
}

bool Matcher::augment_from(Id root, bool backwards) {
  path_.clear();
  for (Id row = root;; row = holder_[path_.back().seat]) {
    const Id bin = find_room(row);
    if (bin != kNone) {
      put(row, bin);
      for (const Frame& frame : path_) {
        holder_[frame.seat] = frame.row;
        bin_of_[frame.row] = frame.bin;
        bins_[frame.bin].on_path = false;
      }
      return true;
    }
    path_.push_back({row, 0, kNone, kNone});
    while (!advance(path_.back(), backwards)) {
      path_.pop_back();
      if (path_.empty()) return false;
    }
  }
}

void Matcher::maximise() {
  Array<Id> free_rows;
  for (Id row : below(graph_.row_count())) {
    if (bin_of_[row] != kNone || graph_.reaches_of(row).size() == 0) continue;
    const Id bin = find_room(row);
    if (bin == kNone) {
      free_rows.push_back(row);
    } else {
      put(row, bin);
    }
  }
  work_.add(graph_.reaches.size() + graph_.row_count());
  for (bool backwards = false;; backwards = !backwards) {
    for (Id bin : below(graph_.room.size())) {
      bins_[bin].cursor = bins_[bin].first;
      bins_[bin].next_unsearched = bin;
    }
    work_.add(graph_.room.size() / 4);
    const std::size_t before = free_rows.size();
    std::erase_if(free_rows, [&](Id row) { return augment_from(row, backwards); });
    if (free_rows.size() == before) return;
  }
}

}  // namespace popmatch::detail
