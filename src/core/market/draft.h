// A market whose names are resolved, but whose lists may still be untidy.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "market/constraints.h"
#include "market/names.h"
#include "market/origin.h"
#include "popmatch/market.h"

namespace popmatch::detail {

/// Marks an entry that is tied with the one before it.
inline constexpr Id kTied = Id{1} << 31;

/// One list for each owner, end to end.
struct IdLists {
  Array<Id> start{0};
  Array<Id> entries;

  [[nodiscard]] Id count() const { return size_of(start) - 1; }
  [[nodiscard]] Range range(Id owner) const { return {start[owner], start[owner + 1]}; }
  [[nodiscard]] Id named(Id entry) const { return entries[entry] & ~kTied; }
  [[nodiscard]] bool tied(Id entry) const { return (entries[entry] & kTied) != 0; }
  void end_list() { start.push_back(size_of(entries)); }
  /// Owners that have no list yet get an empty one.
  void pad_to(Id owners) { start.resize(std::size_t{owners} + 1, size_of(entries)); }
};

/// Throws `Error` if a side has more entries than the limit.
void check_pair_count(std::uint64_t count);

struct Draft {
  Names agents;
  Names jobs;
  IdLists agent_lists;
  /// Absent in a one-sided market.
  std::optional<IdLists> job_lists;
  /// Jobs that accept the applicants whom they left out, tied at the bottom.
  std::vector<Id> accepting_jobs;
  Array<Id> seats;
  Bounds bounds;
  Constraints constraints;
  std::vector<KeptColumn> kept;
  std::vector<KeptColumn> details;
  std::vector<KeptColumn> details_of_jobs;
  /// By pool.
  IdLists rankings;
  std::vector<Message> warnings;
  std::vector<std::string> notes;
  Origin origin;
};

/// Drops repeats and one-way pairs with a warning, and links each pair's two entries.
Market finish(Draft draft);

/// Each job's list of its applicants in the order of `merit`, where lower is better.
IdLists rank_by_merit(const IdLists& agent_lists, Id job_count, const Array<Id>& merit);

}  // namespace popmatch::detail
