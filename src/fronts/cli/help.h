// The text of --help. We lay it out ourselves, because completion and the manual page are made from its
// lines, and CLI11's own layout changes from version to version.
#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace popmatch::cli {

/// The help of the command that was given, or of the whole program if none was.
std::string help_of(const CLI::App& program);

}  // namespace popmatch::cli
