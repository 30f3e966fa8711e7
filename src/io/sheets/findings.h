// What the reader of the agents' table saw that the lists alone do not show. reading/judge.h weighs it.
#pragma once

#include <string>
#include <string_view>

#include "popmatch/read.h"

namespace popmatch::detail {

struct Findings {
  /// The value of the option that would confirm the layout.
  std::string_view layout_name = "choices";
  /// Whether the jobs are headers or rows of a grid, and so need not look like names.
  bool is_grid = false;
  /// Whether the headers say in so many words that just these columns hold the choices.
  bool is_vouched_for = false;
  /// Whether the header, over the choices, names jobs as any other row does.
  bool header_is_a_list = false;
  /// How many rows gave way to later ones of the same name.
  std::size_t dropped_rows = 0;
  /// The title of a column that was read, but does not belong with the others.
  std::string stray_column{};
};

}  // namespace popmatch::detail
