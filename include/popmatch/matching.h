#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "popmatch/market.h"

namespace popmatch {

/// Each agent's job, if it has one. An agent beyond `agent_count()` throws `Error`.
class Matching {
 public:
  /// Starts with everybody unplaced.
  explicit Matching(std::uint32_t agent_count = 0);

  [[nodiscard]] std::uint32_t agent_count() const;
  /// How many agents are placed.
  [[nodiscard]] std::uint32_t size() const;
  [[nodiscard]] std::optional<JobId> job_of(AgentId agent) const;
  void assign(AgentId agent, std::optional<JobId> job);

  friend bool operator==(const Matching&, const Matching&) = default;

 private:
  friend struct detail::Access;
  std::vector<std::uint32_t> jobs_;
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
