#pragma once

#include <optional>
#include <string>

#include "market/lists.h"
#include "market/refutation.h"

namespace popmatch::detail {

/// What is wrong with a proof that these strict lists have no fully popular matching. It follows
/// docs/certificates.md, and takes linear time for each case.
std::optional<std::string> refutation_fault(const Lists& lists, const Refutation& proof);

}  // namespace popmatch::detail
