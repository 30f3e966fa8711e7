// Small markets as plain data, drawn at random, mutated and shrunk.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/random.h"
#include "popmatch/popmatch.h"

namespace popmatch::test {

using detail::Random;

inline constexpr int kUnlisted = 1000;
inline constexpr int kUnplaced = -1;

/// Each agent's job.
using Jobs = std::vector<int>;

struct SampleSupervisor {
  int capacity = kUnlisted;
  int minimum = 0;
  int open_jobs = kUnlisted;
  /// Then each agent has one rank at all of its jobs.
  bool ranks = false;
};

/// It has a bit for each of its agents and jobs.
struct SampleQuota {
  enum Kind { kTogether, kEachAgent, kEachJob, kPeriod, kSharingSupervisor };
  Kind kind = kTogether;
  unsigned agents = ~0U;
  unsigned jobs = ~0U;
  int minimum = 0;
  int maximum = kUnlisted;
};

/// Each array is empty, or whole. A team or a supervisor of -1 is none.
struct SampleConstraints {
  // By job.
  std::vector<int> minimum{}, supervisor{};
  unsigned may_close = 0;
  std::vector<SampleSupervisor> supervisors{};
  // By agent. Pins and bans have a bit for each job.
  std::vector<unsigned> pins{}, bans{};
  std::vector<int> team{}, places{};
  std::vector<SampleQuota> quotas{};
  /// By agent: 0 is served first, then 1, and then 2, who are everybody else.
  std::vector<int> turn{};
};

struct Sample {
  /// Both are indexed by agent and then job. Lower is better, and equal is tied.
  std::vector<std::vector<int>> agent_rank;
  std::vector<std::vector<int>> job_rank;
  std::vector<int> seats;
  bool two_sided = true;
  SampleConstraints constraints{};

  [[nodiscard]] int agents() const { return static_cast<int>(agent_rank.size()); }
  [[nodiscard]] int jobs() const { return static_cast<int>(seats.size()); }
  [[nodiscard]] bool is_pair(int agent, int job) const {
    return agent_rank[agent][job] != kUnlisted && (!two_sided || job_rank[agent][job] != kUnlisted);
  }
  [[nodiscard]] bool one_seat_each() const;

  /// With `shuffler`, the rows and the members of each tie come in a random order.
  [[nodiscard]] Market market(Random* shuffler = nullptr) const;
};

Sample sample_of(const Market& market);
Market market_from(const std::string& text, const std::string& name = "test");
/// The markets of a file in tests/data, one a line.
std::vector<Sample> load_samples(const std::string& file);

Jobs jobs_of(const Matching& matching);
Matching matching_of(const Jobs& jobs);
inline AgentId agent_id(int agent) { return AgentId{static_cast<std::uint32_t>(agent)}; }
inline JobId job_id(int job) { return JobId{static_cast<std::uint32_t>(job)}; }
inline int draw(Random& random, int bound) {
  return static_cast<int>(random.less_than(static_cast<detail::Id>(bound)));
}

struct Shape {
  int agents = 6;
  int jobs = 5;
  int seats = 1;
  bool ties = false;
  bool two_sided = true;
  /// Whether some choices are not returned.
  bool one_way = false;
};

using Sampler = std::function<Sample(Random&)>;
Sampler random_samples(Shape shape);
/// The markets that were found to reach the rare branches, each with a few small changes.
Sampler mutated_hard_samples();
void mutate(Sample& sample, Random& random);

using Condition = std::function<bool(const Sample&)>;
bool is_strict_and_two_sided(const Sample& sample);
/// As in the paper: that, and one seat a job.
bool is_classical(const Sample& sample);

/// A property makes GoogleTest expectations. It runs on the kept failures and on `count` draws. The first
/// failure is shrunk and printed as a line for tests/data/kept.jsonl. POPMATCH_TEST_SCALE multiplies `count`.
/// Samples for which `applies` is false are drawn again, and do not count.
void check_property(
    const Sampler& source, int count, const std::function<void(const Sample&)>& property,
    const Condition& applies = [](const Sample&) { return true; });

}  // namespace popmatch::test
