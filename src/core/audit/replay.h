#pragma once

#include <optional>
#include <string>

#include "market/lists.h"
#include "market/refutation.h"

namespace popmatch::detail {

/// What is wrong with a proof that these strict lists have no fully popular matching. It follows
/// docs/certificates.md, and takes linear time for each case.
std::optional<std::string> refutation_fault(const Lists& lists, const Refutation& proof);

/// The agents who are left without a live pair once every forced offer is made, so that no fully popular
/// matching that meets the assumptions places them. Nothing if somebody is stuck, so that there is no such
/// matching.
std::optional<Bits> agents_left_out(const Lists& lists, const std::vector<Assumption>& assumed);

/// For each offer of a case that holds, the parties whose allowed edges it strikes.
std::vector<std::vector<Party>> turned_away_by_offers(const Lists& lists, const Deadlock& deadlock);

}  // namespace popmatch::detail
