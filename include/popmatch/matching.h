#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "popmatch/market.h"

namespace popmatch {

/// Each agent's jobs: at most one, unless the market gives it several places. An agent beyond `agent_count()`
/// throws `Error`.
class Matching {
 public:
  /// Starts with everybody unplaced.
  explicit Matching(std::uint32_t agent_count = 0);

  [[nodiscard]] std::uint32_t agent_count() const;
  /// How many pairs it has. With one place each, that is how many agents are placed.
  [[nodiscard]] std::uint32_t size() const;
  /// Throws `Error` if the agent has several.
  [[nodiscard]] std::optional<JobId> job_of(AgentId agent) const;
  /// In the order of their ids.
  [[nodiscard]] std::vector<JobId> jobs_of(AgentId agent) const;
  /// In place of all that the agent has.
  void assign(AgentId agent, std::optional<JobId> job);
  /// Beside what the agent has.
  void add(AgentId agent, JobId job);

  friend bool operator==(const Matching&, const Matching&) = default;

 private:
  friend struct detail::Access;
  /// Each agent's job of the lowest id, and all other pairs in order.
  std::vector<std::uint32_t> jobs_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> further_;
};

struct Ranks {
  /// How many pairs have rank 1, 2 and so on, with no zeros at the end.
  std::vector<std::uint32_t> profile{};
  std::uint64_t total = 0;
  /// Of the pairs that are not pinned; 0 if there are none.
  std::uint32_t worst = 0;
};

/// The ranks that the agents gave their jobs.
[[nodiscard]] Ranks ranks_of(const Market& market, const Matching& matching);

}  // namespace popmatch
