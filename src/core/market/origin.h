#pragma once

#include <string>
#include <vector>

#include "base/message.h"

namespace popmatch::detail {

/// How a market was made.
struct Origin {
  /// The settings that it was read with, if it came from files.
  std::vector<Setting> settings{};
  /// Of its text files, where that was told.
  std::string encoding{};
  /// That of the front which made it. Its warnings are in these terms.
  Wording wording = as_field;
};

}  // namespace popmatch::detail
