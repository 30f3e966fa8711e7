// The columns beside people's names that sort them into groups, for the page to offer.
#pragma once

#include <string>
#include <vector>

#include "popmatch/inspect.h"

namespace popmatch::page {

struct GroupColumn {
  std::string header{};
  /// Empty if there are too many to be groups, which only numbers may have.
  std::vector<std::string> values{};
  bool is_numeric = true;
  /// Whether it looks like a year, points or a priority.
  bool may_give_turns = false;
};

std::vector<GroupColumn> find_group_columns(const std::vector<TableReading>& tables,
                                            const ReadOptions& options);

}  // namespace popmatch::page
