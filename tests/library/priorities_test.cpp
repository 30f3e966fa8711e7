#include <gtest/gtest.h>

#include <map>

#include "support/constrained_samples.h"
#include "support/staged_properties.h"

namespace popmatch::test {
namespace {

const Shape kTwoSides{.agents = 5, .jobs = 4, .seats = 3, .ties = true};
const Shape kOneSide{.agents = 4, .jobs = 4, .seats = 3, .ties = true, .two_sided = false};
constexpr unsigned kMixedKinds = (kEveryKind & ~kRankings) | kQuotas;

/// It depends on the sample alone, so that a failure can be shrunk.
std::vector<EarlierPlacement> some_earlier_pairs(const Sample& sample) {
  std::vector<EarlierPlacement> earlier{{.agent = "gone", .job = "j0"}};
  for (int agent = 0; agent < sample.agents(); ++agent) {
    earlier.push_back({.agent = "a" + std::to_string(agent), .job = "j" + std::to_string(agent * 3 % 5)});
  }
  return earlier;
}

void every_mix_of_aims_is_met(const Sample& sample) {
  const auto earlier = some_earlier_pairs(sample);
  const Even even = sample.constraints.supervisors.empty() ? Even::kJobs : Even::kSupervisors;
  expect_best_in_stages(sample, {.rule = Rule::kLeastRank,
                                 .aims = {.worst_rank = kLeastWorstRank, .even = even, .from = earlier}});
  expect_best_in_stages(sample, {.rule = Rule::kGenerous, .aims = {.even = Even::kJobs}});
  expect_best_in_stages(
      sample, {.rule = Rule::kRankMaximal, .aims = {.worst_rank = kLeastWorstRank, .from = earlier}});
}

TEST(Priorities, AimsAndGroupsComeInTheirOrder) {
  check_property(constrained_samples(kTwoSides, kMixedKinds | kServedFirst), 150, every_mix_of_aims_is_met);
  check_property(constrained_samples(kOneSide, kMixedKinds | kServedFirst, kPlaces), 150,
                 every_mix_of_aims_is_met);
}

TEST(Priorities, AVerdictHoldsAMatchingToEvennessAndTheEarlierPairs) {
  check_property(constrained_samples(kTwoSides, kMixedKinds), 100, [](const Sample& sample) {
    const Aims aims{.even = Even::kJobs, .from = some_earlier_pairs(sample)};
    const Exhaustion oracle(sample, aims);
    if (oracle.allowed().empty()) return;
    for (const Held& held : {oracle.allowed().back(), oracle.feasible().back(),
                             oracle.feasible()[oracle.feasible().size() / 2]}) {
      EXPECT_EQ(verify(sample.market(), matching_from(held), {.aims = aims}).valid(), oracle.allows(held));
    }
  });
}

std::vector<int> sorted_loads(const Result& result) {
  std::vector<int> loads(result.market.job_count());
  for (int job : jobs_of(result.matching.value())) ++loads.at(job);
  std::sort(loads.rbegin(), loads.rend());
  return loads;
}

TEST(FreeFairness, PeopleWhoDoNotMindAreSpreadEvenly) {
  MarketBuilder builder;
  for (int agent = 0; agent < 10; ++agent) {
    builder.add_agent("a" + std::to_string(agent), {"p", tied("q"), tied("r"), tied("s")});
  }
  for (const char* job : {"p", "q", "r", "s"}) builder.set_seats(job, 10);
  const Market market = builder.build();
  EXPECT_EQ(sorted_loads(allocate(market)), (std::vector{3, 3, 2, 2}));
  for (Rule rule :
       {Rule::kClosest, Rule::kAgentPopular, Rule::kRankMaximal, Rule::kGenerous, Rule::kLeastRank}) {
    EXPECT_EQ(sorted_loads(solve(market, {.rule = rule})), (std::vector{3, 3, 2, 2}));
  }
}

TEST(FreeFairness, NoMatchingWithTheSameRanksIsMoreEven) {
  const Shape shape{.agents = 6, .jobs = 4, .seats = 4, .ties = true, .two_sided = false};
  check_property(
      constrained_samples(shape, kPinsAndBans | kMinimums | kSupervisorLimits), 300,
      [](const Sample& sample) {
        const Result result = solve(sample.market(), {.rule = Rule::kLeastRank});
        if (!result.matching) return;
        const Exhaustion oracle(sample, result.options.aims);
        const Held held = held_of(*result.matching);
        for (const Held& rival : oracle.allowed()) {
          if (!oracle.give_same_ranks(rival, held)) continue;
          EXPECT_LE(oracle.unevenness(held, Even::kJobs), oracle.unevenness(rival, Even::kJobs));
        }
      },
      [](const Sample& sample) {
        return !sample.two_sided && !Exhaustion(sample, {}).has_frames() && sample.constraints.places.empty();
      });
}

TEST(FreeFairness, EqualListsGetEqualTotalsAndTheLotteryDecidesWhoGetsTheBest) {
  MarketBuilder builder;
  for (const char* agent : {"Ann", "Bob"}) {
    builder.add_agent(agent, {"p", "q", "r", "s"}).set_places(agent, 2);
  }
  const Market market = builder.build();
  std::map<unsigned, int> draws;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    ++draws[held_of(allocate(market, {.seed = seed}).matching.value())[0]];
  }
  EXPECT_EQ(draws.size(), 2);
  EXPECT_GT(draws[0b1001], 70);
  EXPECT_GT(draws[0b0110], 70);
}

Market with_silent_agents(int silent, std::uint32_t minimum) {
  MarketBuilder builder;
  builder.add_agent("Ann", {"p"}).add_agent("Bob", {"p"}).add_agent("Cy", {"q"});
  for (int agent = 0; agent < silent; ++agent) builder.add_agent("s" + std::to_string(agent), {});
  return builder.set_seats("p", 9).set_seats("q", 9).set_seats("r", 9).set_minimum("p", minimum).build();
}

TEST(Filling, GoesTowardsAMinimumAndThenIntoTheSmallestJobs) {
  EXPECT_EQ(sorted_loads(allocate(with_silent_agents(3, 0), {.fill = true})), (std::vector{2, 2, 2}));
  const Market market = with_silent_agents(3, 4);
  EXPECT_EQ(allocate(market).status, Status::kNone);
  const Result result = allocate(market, {.fill = true});
  EXPECT_EQ(sorted_loads(result), (std::vector{4, 1, 1}));
  for (Format format : {Format::kJson, Format::kCsv}) {
    EXPECT_TRUE(verify_file(market, {"saved", render(result, {format})}).valid());
  }
  EXPECT_NE(render(result).find("not choose"), std::string::npos);
  EXPECT_EQ(allocate(with_silent_agents(1, 4), {.fill = true}).status, Status::kNone);
}

TEST(Filling, AFilledSeatStaysWhileItIsFree) {
  const std::vector<EarlierPlacement> earlier{{.agent = "s0", .job = "p", .was_filled = true}};
  const Result result = allocate(with_silent_agents(2, 0), {.aims = {.from = earlier}});
  EXPECT_EQ(result.filled, (std::vector{Pair{agent_id(3), job_id(0)}}));
  const Market full = MarketBuilder().add_agent("Ann", {"p"}).add_agent("s0", {}).build();
  EXPECT_TRUE(allocate(full, {.aims = {.from = earlier}}).filled.empty());
}

}  // namespace
}  // namespace popmatch::test
