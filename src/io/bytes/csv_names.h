// Names in the CSV that we write stay text when a spreadsheet opens it.
#pragma once

#include <string>
#include <string_view>

#include "bytes/output.h"

namespace popmatch::detail {

/// Writes one cell. A name that a spreadsheet would run or alter gets a leading apostrophe, and then its
/// backslashes, control characters and last space are spelt as \u005c.
void write_csv_name(Output& out, std::string_view name);

/// The name that `write_csv_name` wrote as this cell, or the cell itself.
std::string unguarded(std::string_view cell);

}  // namespace popmatch::detail
