#pragma once

#include <string>

namespace popmatch::fuzz {

/// Gives the bytes to the reader of this name, and uses what it reads. Returns false if they were refused
/// with `Error`; anything else that goes wrong escapes.
bool try_reader(const std::string& reader, const std::string& bytes);

}  // namespace popmatch::fuzz
