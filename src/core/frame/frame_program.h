// Every matching within the bounds, with its blocs, closing jobs and open-job limits, as an integer program.
// A bloc's members share one variable for each job, and each closable job has one for being open.
#pragma once

#include <optional>

#include "flow/objectives.h"
#include "program/integer_program.h"

namespace popmatch::detail {

class FrameProgram {
 public:
  FrameProgram(const MarketNetwork& market, Work& work);

  /// Closes the pairs beyond this rank, and opens the others. It forgets a best matching that is beyond it.
  void limit_rank(Id limit);
  /// From now on no matching may cost more than this.
  void cap(const Cost& cost, std::int64_t most);
  /// Lifts every cap.
  void uncap();
  void forget_best() { program_.start.clear(); }

  enum class Found { kOptimal, kBestSoFar, kInfeasible, kNothing };
  /// It keeps the best matching, and never returns to a worse one. Stops when the work reaches `budget`.
  Found minimise(const Cost& cost, std::uint64_t budget);
  [[nodiscard]] bool has_best() const { return !program_.start.empty(); }
  [[nodiscard]] Pairs best() const;
  [[nodiscard]] std::int64_t cost_of_best(const Cost& cost) const;

 private:
  void add_pairs();
  /// Where agents take several, a variable for each.
  void add_places();
  void add_jobs();
  [[nodiscard]] Expression sum_of(const Cost& cost) const;
  [[nodiscard]] bool admits(const std::vector<double>& values) const;

  const MarketNetwork& market_;
  const Lists& lists_;
  Work& work_;
  IntegerProgram program_;
  /// By pair. They come before all other variables.
  Array<Id> variable_;
  Id first_place_ = 0;
  std::size_t rows_without_caps_ = 0;
  /// A row with no variable is not in the program, but may still rule everything out.
  bool is_hopeless_ = false;
};

}  // namespace popmatch::detail
