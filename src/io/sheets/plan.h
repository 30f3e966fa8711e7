// Which layout a table has, and which columns hold it.
#pragma once

#include "sheets/people.h"

namespace popmatch::detail {

struct Plan {
  /// `kAuto` is a matrix that may lie either way round.
  Layout layout = Layout::kAuto;
  /// Empty if the table holds no lists.
  Columns columns{};
};

/// `told` are the columns that the user named, if any.
Plan find_plan(Frame& frame, const Naming& naming, const Columns& told);

/// The column that numbers the rows 1st, 2nd and so on, if each other column is somebody's list.
Column* find_position_column(Frame& frame);

}  // namespace popmatch::detail
