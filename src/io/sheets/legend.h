#pragma once

#include <string_view>

#include "popmatch/read.h"

namespace popmatch::detail {

/// What a legend such as "1 = best", "5 being the highest" or "higher is better" says, if the text has one.
Numbers read_legend(std::string_view text);

}  // namespace popmatch::detail
