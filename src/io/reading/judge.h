// Whether the lists that a reading gives look like those of a real market, whatever the layout.
#pragma once

#include <string>

#include "market/named_lists.h"
#include "sheets/findings.h"
#include "sheets/spellings.h"

namespace popmatch::detail {

struct Judgement {
  /// What speaks against the reading, as a clause. It is empty if nothing does.
  std::string flaw{};
  /// Whether no real market has that flaw, so that it stops the reader even if no reading is better.
  bool is_grave = false;
  /// Nobody has two choices, or no job is chosen twice. Any table of two columns gives such a market.
  bool is_thin = false;
  bool is_grid = false;
  /// The first agent chooses only what nobody else does, and hardly anybody else has such a choice.
  bool first_stands_alone = false;
  /// More rows gave way to later ones than were kept.
  bool drops_most_rows = false;
  /// How strongly the cells behave like lists: by how many rows they fall short of the repeats that chance
  /// would give. It is 0 for a grid, which cannot repeat a job, and for complete lists, which may be ranks.
  double support = 0;
  Id agent_count = 0;
  Id job_count = 0;
  /// The value of the option that would confirm the layout.
  std::string_view layout_name{};
  /// "12 people choose among 4 jobs: Ann: 1 Clay, 2 Chess"
  std::string outcome{};
  /// Equal for readings that give the same lists, however they name the agents.
  std::size_t fingerprint = 0;
};

/// `known_jobs` are those that other tables name. With `is_sample`, the lists are only the first of many.
Judgement judge_lists(const NamedLists& agents, const Findings& findings, const KnownNames& known_jobs,
                      bool is_sample);

}  // namespace popmatch::detail
