// Which part each of a handful of files plays.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace popmatch::page {

/// For each file a field of `ReadOptions`, or nothing where the user must say. `told` has those already said.
/// It tries the likeliest arrangements by name and shape, and keeps the one that reads best.
std::vector<std::string> sort_files(const std::vector<std::string>& files, std::vector<std::string> told);

}  // namespace popmatch::page
