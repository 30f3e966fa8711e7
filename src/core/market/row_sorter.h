// Turns a row of ranks or scores into a ranked list.
//
// A long row is dealt into buckets of equal width, which leaves each number near its place, and insertion
// then finishes the order. That takes linear time unless a few outliers crowd the rest into one bucket. Such
// a bucket is sorted by comparisons, so the worst case is that of any sort.
#pragma once

#include <span>

#include "market/draft.h"
#include "popmatch/matrices.h"

namespace popmatch::detail {

class RowSorter {
 public:
  RowSorter(Id columns, Better better);

  /// Adds a list of the columns whose numbers are above 0, best first. Equal numbers tie, in the order of
  /// their columns.
  void append(std::span<const double> row, IdLists& lists);

 private:
  struct Cell {
    /// Lower is better.
    double key;
    Id column;
  };

  void deal_into_buckets(Id count);
  void sort_by_insertion(Id count);

  double sign_;
  Array<Cell> cells_;
  Array<Cell> dealt_;
  Array<Id> bucket_of_;
  Array<Id> next_in_bucket_;
};

}  // namespace popmatch::detail
