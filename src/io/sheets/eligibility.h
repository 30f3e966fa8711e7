// Who may take what: cells beside the jobs that list agents, or values of a column beside the agents.
#pragma once

#include "sheets/reading.h"

namespace popmatch::detail {

/// A cell's entries as keys, whether commas, semicolons or spaces part them.
std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known);

KnownNames values_of(const Attribute& attribute);

/// Bans everybody else from each job of `Reading::eligible`. Throws `Error` for an entry that fits nobody.
void ban_the_ineligible(Reading& reading, const std::vector<std::string>& agents);

}  // namespace popmatch::detail
