// Agents who have left and jobs that fell through, since the files were made.
#pragma once

#include "market/named_lists.h"
#include "sheets/reading.h"

namespace popmatch::detail {

/// Takes the agents of `ReadOptions::withdraw` out of the market, with all that is said of them. It comes
/// before the quotas on groups are made, so that they count for no share. Throws `Error` for an unknown name.
void withdraw_agents(NamedMarket& market, Reading& reading);

/// The job that an option names, or else its groups or its stated sittings if it has any.
std::vector<std::string> jobs_meant_by(const std::string& name, const NamedMarket& market,
                                       const Reading& reading);

/// Those that the names of `ReadOptions::close` mean.
std::vector<Cited> jobs_to_close(const NamedMarket& market, const Reading& reading);

}  // namespace popmatch::detail
