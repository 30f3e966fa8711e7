// Other ways to read the agents' table, from its cells alone. reading/trials.h tries them.
#pragma once

#include <vector>

#include "sheets/reading.h"

namespace popmatch::detail {

struct Proposal {
  std::vector<Setting> settings{};
  /// Whether nothing that it leaves out could be taken for a choice, so that it may be used without asking.
  bool is_plain = true;
};

/// The likeliest come first. None goes against what the user said of the table. `header` is the line to take
/// for the header, or 0 for none; without it the header is found as usual, and if that fails there are none.
std::vector<Proposal> propose_readings(const Sheet& sheet, const ReadOptions& options,
                                       std::optional<std::uint32_t> header);

/// Whether nearly all cells below the first row are numbers, and the first column cannot be the names.
bool may_be_grid_without_names(const Table& table);

}  // namespace popmatch::detail
