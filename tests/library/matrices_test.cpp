#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <thread>

#include "popmatch/core.h"

namespace popmatch::test {
namespace {

using JobTiers = std::vector<std::vector<JobId>>;

Market market_of_seed(std::size_t seed) { return generate({.agents = 9, .list_length = 4, .seed = seed}); }

TEST(Matrices, EqualNumbersTieAndZerosAreUnacceptable) {
  const std::array<double, 8> scores{0.5, 2, 0.5, NAN, 0, 1, 3, 2};
  const Market market = from_matrices(Matrix(scores.data(), 2, 4), std::nullopt,
                                      {.for_agents = Better::kHigher, .seats = {1, 2, 0, 1}});
  EXPECT_FALSE(market.is_two_sided());
  EXPECT_EQ(market.ranking(AgentId{0}), (JobTiers{{JobId{1}}, {JobId{0}, JobId{2}}}));
  EXPECT_EQ(market.ranking(AgentId{1}), (JobTiers{{JobId{2}}, {JobId{3}}, {JobId{1}}}));
  EXPECT_EQ(market.seats(JobId{1}), 2U);
  EXPECT_EQ(market.name(JobId{3}), "3");
}

TEST(Matrices, StridesLetOneArrayServeBothSides) {
  const std::array<int, 6> costs{5, 1, 9, 2, 7, 8};
  const Market market = from_matrices(Matrix(costs.data(), 2, 3), Matrix(costs.data(), 3, 2, 1, 3));
  EXPECT_EQ(market.ranking(JobId{0}), (std::vector<std::vector<AgentId>>{{AgentId{1}}, {AgentId{0}}}));
  EXPECT_EQ(solve(market, {.rule = Rule::kStable}).matching->job_of(AgentId{0}), JobId{1});
}

TEST(Matrices, LongListsThatDisagreeLoseTheirOneWayPairs) {
  constexpr std::size_t kSide = 80;
  std::vector<int> agents(kSide * kSide, 1);
  std::vector<int> jobs = agents;
  agents[1] = 0;
  jobs[2] = 0;
  const Market market = from_matrices(Matrix(agents.data(), kSide, kSide), Matrix(jobs.data(), kSide, kSide));
  EXPECT_EQ(market.pair_count(), kSide * kSide - 2);
  EXPECT_FALSE(market.rank(AgentId{0}, JobId{1}));
  EXPECT_FALSE(market.rank(AgentId{2}, JobId{0}));
}

TEST(Matrices, RefuseWrongSizesAndInfinity) {
  const std::array<double, 3> numbers{1, 2, INFINITY};
  const Matrix row(numbers.data(), 1, 2);
  EXPECT_THROW((void)from_matrices(row, row), Error);
  EXPECT_THROW((void)from_matrices(row, std::nullopt, {.seats = {1}}), Error);
  EXPECT_THROW((void)from_matrices(Matrix(numbers.data(), 1, 3), std::nullopt), Error);
}

TEST(Batches, GiveWhatSolveGivesOnAnyNumberOfThreads) {
  constexpr std::size_t kCount = 60;
  const SolveOptions options{.rule = Rule::kFullyPopular};
  std::vector<std::vector<std::int32_t>> expected;
  for (std::size_t seed = 0; seed < kCount; ++seed) {
    const Result result = solve(market_of_seed(seed), options);
    auto& row = expected.emplace_back(9, result.matching ? BatchResult::kUnplaced : BatchResult::kNoneExists);
    for (std::uint32_t agent = 0; result.matching && agent < row.size(); ++agent) {
      if (const auto job = result.matching->job_of(AgentId{agent})) row[agent] = static_cast<int>(*job);
    }
  }
  for (std::uint32_t threads : {0, 1, 5}) {
    EXPECT_EQ(solve_batch(kCount, market_of_seed, {.solve = options, .threads = threads}).jobs, expected);
  }
}

TEST(Batches, NameTheFirstMarketThatFails) {
  const auto market_at = [](std::size_t index) {
    if (index >= 17) throw Error("no data");
    return market_of_seed(index);
  };
  try {
    (void)solve_batch(100, market_at, {.threads = 4});
    FAIL();
  } catch (const Error& error) {
    EXPECT_STREQ(error.what(), "market 17: no data");
  }
}

TEST(Batches, EndWhenTheCallingThreadSaysSo) {
  const auto slow_market = [](std::size_t index) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return market_of_seed(index);
  };
  const auto stop = [caller = std::this_thread::get_id()](const Progress& /*unused*/) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return false;
  };
  for (std::uint32_t threads : {1, 3}) {
    const BatchResult result =
        solve_batch(100'000, slow_market, {.solve = {.on_progress = stop}, .threads = threads});
    EXPECT_TRUE(result.interrupted);
    EXPECT_TRUE(result.jobs.back().empty());
  }
}

}  // namespace
}  // namespace popmatch::test
