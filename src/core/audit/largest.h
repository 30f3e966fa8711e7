// Checks that a matching is a largest popular, or a largest fully popular one (docs/certificates.md).
#pragma once

#include "audit/witness.h"
#include "market/refutation.h"

namespace popmatch::detail {

/// A matching with such a witness is dominant: it beats every larger one. The lists must be strict.
bool is_odd_for_the_placed(const Placement& placement, const Witness& witness);

/// Whether the forced offers, and the splits where those do not suffice, leave room for no larger fully
/// popular matching. Each leaf takes time linear in its own part.
bool offers_bound_the_size(const Lists& lists, const Placement& placement,
                           const std::vector<SizeProof::Splits>& splits);

}  // namespace popmatch::detail
