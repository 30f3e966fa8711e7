#pragma once

#include <string>
#include <vector>

namespace popmatch::cli {

enum ExitStatus { kAnswered = 0, kNoneExists = 1, kBadInput = 2, kUndecided = 3, kInternalFault = 70 };

/// The whole program, given its arguments without its own name. Returns the exit status.
int run(const std::vector<std::string>& arguments);

}  // namespace popmatch::cli
