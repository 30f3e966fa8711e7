// What the library decides about a program's own arrays and data frames, which come in as tables.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "popmatch/market.h"

namespace popmatch::detail {

/// Rows and then columns. It is empty for what is no array.
using Shape = std::vector<std::size_t>;

/// Numbered jobs have no spelling to give a slip away, so arrays must agree in size. Throws `Error`.
void check_shapes(const Shape& agents, const Shape& jobs, const Shape& capacities);

/// A data frame whose index is whole numbers, with no name.
struct NumberedDataFrame {
  std::vector<std::string> headers;
  /// Whether the index runs 0, 1, 2 and so on.
  bool counts_rows = false;
  bool starts_with_numbers = false;
};

/// Whether the index names the rows, or only counts them.
bool index_holds_names(const NumberedDataFrame& frame);

/// JSON that reads back with the same ranks: it keeps the choices that were dropped.
std::string json_as_stated(const Market& market);

}  // namespace popmatch::detail
