// Where in a table a question or an error points.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reading/inspection.h"

namespace popmatch::page {

struct Fault {
  /// Among the inspection's tables.
  std::size_t table = 0;
  std::uint32_t line = 0;
  std::vector<std::string> cells{};
  /// The cell that the message quotes, or the column that it names.
  std::optional<std::size_t> column{};
};

std::optional<Fault> find_fault(const detail::WordedInspection& inspection, const ReadOptions& options);

}  // namespace popmatch::page
