// What the readers of one market's tables share.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "popmatch/read.h"
#include "sheets/heading.h"
#include "sheets/spellings.h"
#include "sheets/table.h"

namespace popmatch::detail {

struct Reading {
  const ReadOptions& options;
  /// Whether `options.numbers` overrules what a table's headers and values say.
  bool numbers_overrule = false;
  bool numbers_agreed = false;
  std::vector<std::string> numbers_contradicted_by{};
  KnownNames agents{};
  KnownNames jobs{};
  std::set<std::string> ignored{};
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};

  [[nodiscard]] const KnownNames& known(Who who) const { return who == Who::kAgents ? agents : jobs; }
};

/// A table with its part in the market.
struct Sheet {
  const Table& table;
  const Source& told;
  /// Whose names its rows are expected to begin with.
  Who owners;
  /// The start of the options that are about it, such as "--jobs-".
  std::string_view options;
};

}  // namespace popmatch::detail
