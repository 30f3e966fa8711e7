// Renumbered copies of a market, or of its independent parts.
#pragma once

#include <span>

#include "base/groups.h"
#include "market/lists.h"

namespace popmatch::detail {

struct Part {
  Lists lists;
  /// Each agent's and each job's id in the whole.
  Array<Id> agents;
  Array<Id> jobs;
  Array<Id> pools{};

  /// What a matching gives to this part, which was cut from just these lists.
  [[nodiscard]] Placement cut_out(const Placement& placement, const Lists& whole) const;
  /// A matching of this part as pairs of the whole.
  [[nodiscard]] Pairs in_whole(const Pairs& pairs, const Lists& whole) const;
  /// Writes a matching of this part into a matching of the whole.
  void copy_back(const Placement& placement, const Lists& whole, Placement& into) const;
  void copy_back(const Witness& witness, Witness& into) const;
};

class PartCutter {
 public:
  explicit PartCutter(const Lists& whole);
  /// The agents and jobs must list only each other. They keep the order in which they are given, and
  /// pools take that of their first jobs.
  Part cut(std::span<const Id> agents, std::span<const Id> jobs);

 private:
  struct Moved {
    Id id;
    Id shift;  // From an entry of its list in the whole to the same entry in the part, modulo 2^32.
  };
  void cut_bounds(Part& part);

  const Lists& whole_;
  Array<Moved> agents_;
  Array<Moved> jobs_;
  Array<Id> pools_;
};

/// Connected components, numbered in the order of their first agents. A pool's jobs are connected.
/// Other jobs with no pair are in none.
struct Components {
  Array<Id> of_agent;
  Groups agents;
  Groups jobs;
};

/// With `pairs` given, only those connect.
Components find_components(const Lists& lists, const Bits* pairs = nullptr);

}  // namespace popmatch::detail
