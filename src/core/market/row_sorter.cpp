#include "market/row_sorter.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace popmatch::detail {
namespace {

/// Up to this many cells, insertion is the quickest sort.
constexpr Id kFewCells = 24;
/// With more buckets than cells, few cells share one.
constexpr Id kBucketsForACell = 2;

}  // namespace

RowSorter::RowSorter(Id columns, Better better) : sign_(better == Better::kLower ? 1 : -1), cells_(columns) {}

void RowSorter::append(std::span<const double> row, IdLists& lists) {
  Id count = 0;
  for (Id column : below(row.size())) {
    cells_[count] = {sign_ * row[column], column};
    count += static_cast<Id>(row[column] > 0);
  }
  if (count > kFewCells) deal_into_buckets(count);
  sort_by_insertion(count);

  const std::size_t first = lists.entries.size();
  lists.entries.resize(first + count);
  // No key is 0, so the first cell ties with nothing.
  double previous = 0;
  for (Id at : below(count)) {
    const Cell& cell = cells_[at];
    lists.entries[first + at] = cell.column | (cell.key == previous ? kTied : 0);
    previous = cell.key;
  }
  lists.end_list();
}

void RowSorter::deal_into_buckets(Id count) {
  double least = cells_[0].key;
  double greatest = least;
  for (Id at : below(count)) {
    least = std::min(least, cells_[at].key);
    greatest = std::max(greatest, cells_[at].key);
  }
  if (least == greatest) return;
  const auto sort_by_comparing = [](Cell* first, Cell* last) {
    const auto comes_first = [](const Cell& a, const Cell& b) {
      return std::tie(a.key, a.column) < std::tie(b.key, b.column);
    };
    if (!std::is_sorted(first, last, comes_first)) std::sort(first, last, comes_first);
  };
  const Id buckets = kBucketsForACell * count;
  const double scale = (buckets - 1) / (greatest - least);
  if (!std::isnormal(scale)) return sort_by_comparing(cells_.data(), cells_.data() + count);

  bucket_of_.resize(cells_.size());
  dealt_.resize(cells_.size());
  next_in_bucket_.assign(buckets, 0);
  for (Id at : below(count)) {
    bucket_of_[at] = static_cast<Id>((cells_[at].key - least) * scale);
    ++next_in_bucket_[bucket_of_[at]];
  }
  Array<Range> crowded;
  Id first = 0;
  for (Id& next : next_in_bucket_) {
    const Id size = std::exchange(next, first);
    if (size > kFewCells) crowded.push_back({first, first + size});
    first += size;
  }
  for (Id at : below(count)) dealt_[next_in_bucket_[bucket_of_[at]]++] = cells_[at];
  cells_.swap(dealt_);
  for (Range bucket : crowded) sort_by_comparing(cells_.data() + bucket.first, cells_.data() + bucket.last);
}

void RowSorter::sort_by_insertion(Id count) {
  for (Id next : Range{1, count}) {
    if (cells_[next - 1].key <= cells_[next].key) continue;
    const Cell cell = cells_[next];
    Id at = next;
    for (; at > 0 && cells_[at - 1].key > cell.key; --at) cells_[at] = cells_[at - 1];
    cells_[at] = cell;
  }
}

}  // namespace popmatch::detail
