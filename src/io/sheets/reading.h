// What the readers of one market's tables share.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "market/named_constraints.h"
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
  Message numbers_contradicted_by{};
  KnownNames agents{};
  KnownNames jobs{};
  std::set<std::string> ignored{};
  std::vector<std::string> notes{};
  std::vector<Message> warnings{};
  NamedConstraints constraints{};

  [[nodiscard]] const KnownNames& known(Who who) const { return who == Who::kAgents ? agents : jobs; }
};

/// A table with its part in the market.
struct Sheet {
  const Table& table;
  const Source& told;
  /// Whose names its rows are expected to begin with.
  Who owners;
  /// Its field of `ReadOptions`, such as "jobs".
  std::string_view part;

  [[nodiscard]] Setting setting(std::string_view name, std::string_view value = {}) const {
    return {name, value.empty() ? std::vector<std::string>() : std::vector{std::string(value)}, part};
  }
};

}  // namespace popmatch::detail
