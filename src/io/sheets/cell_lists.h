// Several names in one cell.
#pragma once

#include <string_view>
#include <vector>

#include "sheets/spellings.h"

namespace popmatch::detail {

using Texts = std::vector<std::string_view>;

/// The pieces, trimmed, without the empty ones.
Texts split(std::string_view text, char separator);

/// Splits, but keeps together the longest run of pieces that is a known name, or "N/A".
Texts split_around_known(std::string_view text, char separator, const KnownNames& known);

/// The insides of `{A} {B}`, `[A][B]`, `(A), (B)` and the like. None unless the whole text has that form.
Texts enclosed_names(std::string_view text);

struct RankedName {
  std::string_view name;
  bool tied = false;
};

/// For a side whose names are known: a cell's names, by whichever separator it has. `A > B = C` has a tie.
std::vector<RankedName> names_in_cell(std::string_view text, const KnownNames& known);

}  // namespace popmatch::detail
