#pragma once

#include "market/lists.h"

namespace popmatch::detail {

/// The same agents and jobs with only the pairs in `keep`, and their ranks. The seats are cut down to the
/// applicants who are left.
Lists sublists(const Lists& lists, const Bits& keep, Array<Id> seats);

/// The same pairs in other lists of the same agents and jobs. One that is not there becomes `kNone`.
Pairs translate(const Lists& from, const Pairs& pairs, const Lists& to);

}  // namespace popmatch::detail
