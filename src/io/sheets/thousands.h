#pragma once

#include <limits>
#include <string_view>

#include "sheets/table.h"

namespace popmatch::detail {

/// 1,200 and 1.200 are read as 1.2. This watches for numbers among which they would rather be 1200.
class ThousandsWatch {
 public:
  void see(Id row, std::string_view text, double value);
  /// Throws `Error` if those that may be thousands lie below all the others, and the others are in the
  /// hundreds or have another decimal mark.
  void check(const Table& table) const;

 private:
  Id first_row_ = kNone;
  std::string_view first_text_;
  double greatest_doubtful_ = 0;
  double least_other_ = std::numeric_limits<double>::infinity();
  double greatest_other_ = 0;
  bool others_have_points_ = false;
  bool others_have_commas_ = false;
};

}  // namespace popmatch::detail
