// Reads matrices as the table reader reads the same numbers in CSV: the same guess of ranks or scores, and
// the same warnings and notes. tests/python/test_arrays.py holds the two against each other.
#pragma once

#include <optional>
#include <vector>

#include "popmatch/matrices.h"
#include "popmatch/read.h"

namespace popmatch::python {

struct GivenMatrices {
  Matrix agents;
  std::optional<Matrix> jobs{};
  /// Each of these is a single row.
  std::optional<Matrix> seats{};
  std::optional<Matrix> grades{};
  /// Every agent once, best first.
  std::optional<Matrix> order_of_merit{};
};

/// Of the options' sources it reads only the descriptions. Returns nothing if the table reader must decide,
/// since it may have a question or an error of its own.
std::optional<Market> read_matrices(const GivenMatrices& given, const ReadOptions& options);

/// The same market without its notes. `numbers` is not `kAuto`, so there is nothing to ask.
Market market_of_batch(const GivenMatrices& given, Numbers numbers, Unranked unranked);

}  // namespace popmatch::python
