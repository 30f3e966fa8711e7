// Names in the CSV that we write stay text when a spreadsheet opens it.
#pragma once

#include <string>
#include <string_view>

#include "bytes/output.h"

namespace popmatch::detail {

/// Writes one cell. A name that a spreadsheet would run, or that would not be read back as it is, gets a
/// leading apostrophe. Its backslashes, control characters, last space and semicolons before a formula are
/// then spelt like \u005c.
void write_csv_name(Output& out, std::string_view name);

/// The name that `write_csv_name` wrote as this cell, in any release, or the cell itself.
std::string unguarded(std::string_view cell);

}  // namespace popmatch::detail
