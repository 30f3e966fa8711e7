#pragma once

#include "sheets/reading.h"

namespace popmatch::detail {

struct HeaderRows {
  /// `kNone` if there is no header.
  Id header = kNone;
  Id first_body_row = 0;
  /// Whether the header is the second of a Qualtrics export's two or three.
  bool is_qualtrics = false;
  /// Whether the next row divides some of the header's cells, as under a merged cell.
  bool is_divided = false;
  /// The other row of a header that has two, or `kNone`.
  Id other_header = kNone;
  /// Whether the first row of the body is so unlike the others that it may belong to the header.
  bool first_row_is_odd = false;
};

/// Looks past titles. Throws `Error` if the first row may as well be a header as somebody's choices.
HeaderRows find_header(const Sheet& sheet, const Reading& reading);

/// For a table whose cells are known names, such as the teams: how many rows at its top are titles.
Id count_titles_above_names(const Table& table, const Reading& reading);

/// Each column's header. The parts of a divided one are spelt as a form would, "Question [Option]".
std::vector<std::string> read_headers(const Table& table, const HeaderRows& head);

}  // namespace popmatch::detail
