// Markets from matrices of numbers, and many markets solved at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "popmatch/market.h"
#include "popmatch/solve.h"

namespace popmatch {

/// A view of integers or floats that somebody else owns. They are compared as doubles.
class Matrix {
 public:
  /// The rows lie end to end.
  template <class Number>
  Matrix(const Number* cells, std::size_t rows, std::size_t columns)
      : Matrix(cells, rows, columns, static_cast<std::ptrdiff_t>(columns), 1) {}

  /// A stride is the distance from one row or column to the next, counted in numbers.
  template <class Number>
  Matrix(const Number* cells, std::size_t rows, std::size_t columns, std::ptrdiff_t row_stride,
         std::ptrdiff_t column_stride)
      : cells_(cells),
        rows_(rows),
        columns_(columns),
        row_stride_(row_stride),
        column_stride_(column_stride),
        copy_row_(copy_row_of<Number>) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  /// `row` must be below `rows()`, and `numbers` must have room for `columns()`.
  void copy_row(std::size_t row, double* numbers) const { copy_row_(*this, row, numbers); }

 private:
  template <class Number>
  static void copy_row_of(const Matrix& matrix, std::size_t row, double* numbers) {
    static_assert(std::is_arithmetic_v<Number>);
    const std::ptrdiff_t first = static_cast<std::ptrdiff_t>(row) * matrix.row_stride_;
    const auto* cells = static_cast<const Number*>(matrix.cells_);
    for (std::ptrdiff_t column = 0; column < static_cast<std::ptrdiff_t>(matrix.columns_); ++column) {
      numbers[column] = static_cast<double>(cells[first + column * matrix.column_stride_]);
    }
  }

  const void* cells_;
  std::size_t rows_;
  std::size_t columns_;
  std::ptrdiff_t row_stride_;
  std::ptrdiff_t column_stride_;
  void (*copy_row_)(const Matrix&, std::size_t, double*);
};

/// With ranks lower is better, and with scores higher.
enum class Better { kLower, kHigher };

struct MatrixOptions {
  Better for_agents = Better::kLower;
  Better for_jobs = Better::kLower;
  /// By job. If it is empty, each has one seat.
  std::vector<std::uint32_t> seats{};
  Unranked unranked = Unranked::kDrop;
};

/// `agents` has a row for each agent and a column for each job, and `jobs` is the other way round. Without
/// `jobs` the market is one-sided. Equal numbers tie, and NaN and numbers of 0 or less are unacceptable. Both
/// sides are named "0", "1" and so on. Throws `Error` for sizes that disagree, and for an infinite number.
[[nodiscard]] Market from_matrices(const Matrix& agents, const std::optional<Matrix>& jobs,
                                   const MatrixOptions& options = {});

struct BatchOptions {
  /// For every market. Only the calling thread calls its `on_progress`, with the share of the markets that
  /// have been begun. Returning false ends the batch.
  SolveOptions solve{};
  /// 0 means as many as POPMATCH_THREADS says, or else one for each core. No answer depends on it.
  std::uint32_t threads = 0;
};

struct BatchResult {
  static constexpr std::int32_t kUnplaced = -1;
  /// Every agent of a market has one of these if its status is `kNone`, or `kUndecided`.
  static constexpr std::int32_t kNoneExists = -2;
  static constexpr std::int32_t kUndecided = -3;

  /// By market, each agent's job. A market that an interruption left unfinished has an empty row.
  std::vector<std::vector<std::int32_t>> jobs{};
  /// The markets' warnings. Each kind is given once, for the first market that has it.
  std::vector<std::string> warnings{};
  bool interrupted = false;
};

/// Applies `solve` to `market_at(0)` and so on, below `count`. Several threads call `market_at` at once. If
/// any markets fail, the error is that of the first, and names its index. Each agent must have one place.
[[nodiscard]] BatchResult solve_batch(std::size_t count, const std::function<Market(std::size_t)>& market_at,
                                      const BatchOptions& options = {});

}  // namespace popmatch
