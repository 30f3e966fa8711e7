// Whether a file looks like another version of one that is there already.
#pragma once

#include <string>

namespace popmatch::page {

struct Likeness {
  bool has_same_header = false;
  /// They share most of their rows, or have like headers over the same choices, or are both whole markets.
  bool has_same_content = false;
};

/// A file that cannot be read is like no other.
Likeness likeness_of(const std::string& older, const std::string& newer);

}  // namespace popmatch::page
