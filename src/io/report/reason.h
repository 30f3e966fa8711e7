#pragma once

#include "popmatch/solve.h"
#include "report/document.h"

namespace popmatch::detail {

/// The result's reason, with the users' names: about ten lines, or `whole`.
Section tell_reason(const Result& result, bool whole);

/// The same in one sentence.
std::string reason_in_brief(const Result& result);

}  // namespace popmatch::detail
