// The steps of `from_matrices`, for a front that looks at the numbers before it says which way they run.
#pragma once

#include <limits>
#include <optional>

#include "market/draft.h"
#include "popmatch/matrices.h"

namespace popmatch::detail {

/// A matrix, and what one pass over its numbers has shown. A choice is a number above 0.
struct SurveyedMatrix {
  Matrix matrix;
  std::uint64_t choices = 0;
  std::uint64_t zeros = 0;
  std::uint64_t negatives = 0;
  double least_choice = std::numeric_limits<double>::infinity();
  double greatest_choice = 0;
  bool each_row_has_one_zero = true;
  /// Whether any row has two different choices.
  bool order_matters = false;
};

struct SurveyedMatrices {
  SurveyedMatrix agents;
  std::optional<SurveyedMatrix> jobs{};
};

/// Throws `Error` for sizes that disagree or pass the limits, and for an infinite number.
SurveyedMatrices survey_matrices(const Matrix& agents, const std::optional<Matrix>& jobs);

/// Its warnings are those that the same numbers would get in a table.
Draft draft_from_matrices(const SurveyedMatrices& matrices, const MatrixOptions& options);

}  // namespace popmatch::detail
