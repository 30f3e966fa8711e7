// The general terms in which the solvers see every constraint. An array is empty where it would say nothing.
//
// A flow network holds the minimums of jobs and the pools. Closable jobs and blocs need the integer program.
// The jobs of a pool, and the agents of a bloc, always lie in one part of the market.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/groups.h"

namespace popmatch::detail {

/// Jobs whose seats count together, such as those of one supervisor.
struct Pool {
  /// On the agents of all its jobs together.
  Id capacity = kNone;
  Id minimum = 0;
  /// On how many of its jobs have anybody, not counting those that are open already.
  Id most_open = kNone;
  /// Whether one ranking serves as the list of each of its jobs.
  bool ranks = false;

  [[nodiscard]] bool has_limit() const { return capacity != kNone || minimum > 0 || most_open != kNone; }
};

enum class Opening : std::uint8_t {
  /// Its minimum holds whatever happens.
  kPlain,
  /// It gets its minimum, or nobody.
  kMayClose,
  /// It has somebody who was settled beforehand.
  kOpen,
};

/// Points at one number or tie in `Bounds`.
struct BoundId {
  enum class Kind { kJobMinimum, kPoolMinimum, kPoolCapacity, kBloc, kMustPlace };
  Kind kind;
  /// Of the job, the pool, the bloc or the agent.
  Id id;
};

struct Bounds {
  // By job.
  Array<Id> minimum;
  Array<Opening> opening;
  Array<Id> pool;

  // By agent. A bloc is agents who get the same jobs; in a `Problem` they list the same jobs too.
  Array<std::uint8_t> must_place;
  Array<Id> bloc;

  std::vector<Pool> pools;

  [[nodiscard]] Opening opening_of(Id job) const { return opening.empty() ? Opening::kPlain : opening[job]; }
  [[nodiscard]] Id minimum_if_open(Id job) const { return minimum.empty() ? 0 : minimum[job]; }
  /// What every matching gives it.
  [[nodiscard]] Id minimum_of(Id job) const {
    return opening_of(job) == Opening::kMayClose ? 0 : minimum_if_open(job);
  }
  [[nodiscard]] Id pool_of(Id job) const { return pool.empty() ? kNone : pool[job]; }
  [[nodiscard]] Id bloc_of(Id agent) const { return bloc.empty() ? kNone : bloc[agent]; }
  [[nodiscard]] bool must_be_placed(Id agent) const { return !must_place.empty() && must_place[agent] != 0; }

  /// The agents of each bloc.
  [[nodiscard]] Groups blocs() const {
    Id count = 0;
    for (Id each : bloc) {
      if (each != kNone) count = std::max(count, each + 1);
    }
    return group_by_key(count, bloc);
  }

  /// Whether opening the job would count towards its pool's `most_open`.
  [[nodiscard]] bool counts_when_opened(Id job) const {
    return opening_of(job) != Opening::kOpen && pool_of(job) != kNone && pools[pool[job]].most_open != kNone;
  }

  /// Whether it matters that the job has anybody at all.
  [[nodiscard]] bool is_closable(Id job) const {
    return opening_of(job) == Opening::kMayClose || counts_when_opened(job);
  }

  [[nodiscard]] bool empty() const {
    return minimum.empty() && must_place.empty() && bloc.empty() && pools.empty();
  }

  /// Whether it has blocs or closable jobs, which no flow can express.
  [[nodiscard]] bool needs_a_frame() const {
    for (Id job : below(std::max(opening.size(), pool.size()))) {
      if (is_closable(job)) return true;
    }
    return !bloc.empty();
  }
};

}  // namespace popmatch::detail
