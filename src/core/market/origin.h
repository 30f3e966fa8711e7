#pragma once

#include <string>
#include <vector>

#include "base/message.h"

namespace popmatch::detail {

/// What the tables' headers call each side, in the singular. Empty where they do not say.
struct Nouns {
  std::string agent;
  std::string job;
};

/// How a market was made.
struct Origin {
  /// The settings that it was read with, if it came from files.
  std::vector<Setting> settings{};
  /// Of its text files, where that was told.
  std::string encoding{};
  /// That of the front which made it. Its warnings are in these terms.
  Wording wording = as_field;
  /// The terms in which its reports give advice, if not the program's flags.
  Wording report_wording = nullptr;
  Nouns nouns{};
};

}  // namespace popmatch::detail
