// Samples with every mix of constraints.
#pragma once

#include "support/sample.h"

namespace popmatch::test {

enum Kinds : unsigned {
  kPinsAndBans = 1,
  kMinimums = 2,
  kClosing = 4,
  kSupervisorLimits = 8,
  kOpenJobs = 16,
  kTeams = 32,
  kRankings = 64,
  kPlaces = 128,
  /// With periods and shared supervisors. Only then do teams go with places.
  kQuotas = 256,
  kServedFirst = 512
};
/// But for places, quotas and groups, which not every rule takes.
inline constexpr unsigned kEveryKind = 127;

/// Each sample has a random subset of these kinds, and all of `always`.
Sampler constrained_samples(Shape shape, unsigned kinds = kEveryKind, unsigned always = 0);

template <class Value>
Value at_or(const std::vector<Value>& values, int at, Value otherwise) {
  return values.empty() ? otherwise : values[at];
}

bool is_ranked_by_supervisor(const Sample& sample, int job);
/// Whether some job has the seats for each team. Otherwise it is bad input.
bool teams_fit(const Sample& sample);
void add_constraints(const Sample& sample, MarketBuilder& builder);
void copy_constraints(const Market& market, Sample& sample);
void forget_agent(SampleConstraints& constraints, int agent);

}  // namespace popmatch::test
