// What a matching must meet beyond the seats. An array is empty where it would say nothing.
#pragma once

#include <vector>

#include "base/array.h"

namespace popmatch::detail {

struct SupervisorBounds {
  /// On the agents of all its jobs together.
  Id capacity = kNone;
  Id minimum = 0;
};

struct Bounds {
  // By job.
  Array<Id> minimum;
  Array<Id> supervisor;
  // By agent.
  Array<std::uint8_t> must_place;

  std::vector<SupervisorBounds> supervisors;

  [[nodiscard]] Id minimum_of(Id job) const { return minimum.empty() ? 0 : minimum[job]; }
  [[nodiscard]] Id supervisor_of(Id job) const { return supervisor.empty() ? kNone : supervisor[job]; }
  [[nodiscard]] bool must_be_placed(Id agent) const { return !must_place.empty() && must_place[agent] != 0; }
  [[nodiscard]] bool empty() const { return minimum.empty() && must_place.empty() && supervisors.empty(); }
};

}  // namespace popmatch::detail
