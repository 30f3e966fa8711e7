// Linear work, counted in steps.
#include <gtest/gtest.h>

#include "market/market_data.h"
#include "popular/algorithm_one.h"
#include "rulebook/table.h"
#include "rules/counted_solve.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

using Maker = std::function<Market(std::uint32_t)>;

void expect_linear(const Maker& make, std::uint32_t small, std::uint32_t large) {
  const Market few = make(small);
  const Market many = make(large);
  for (Rule rule : {Rule::kFullyPopular, Rule::kPopular, Rule::kStable, Rule::kAgentPopular}) {
    const auto steps_a_pair = [&](const Market& market) {
      std::uint64_t steps = 0;
      detail::counted_solve(market, {.rule = rule}, steps);
      return static_cast<double>(steps) / market.pair_count();
    };
    const double at_scale = steps_a_pair(many);
    EXPECT_GT(at_scale, 0);
    EXPECT_LT(at_scale, 60) << static_cast<int>(rule);
    EXPECT_LT(at_scale, 1.5 * steps_a_pair(few)) << static_cast<int>(rule);
  }
}

/// The last agent to arrive displaces one, who displaces the next, and so on to the end.
Market chain_of_rejections(std::uint32_t length) {
  const auto name = [](const char* side, std::uint32_t number) { return side + std::to_string(number); };
  MarketBuilder builder;
  for (std::uint32_t at = 1; at <= length; ++at) {
    builder.add_agent(name("a", at), {name("j", at - 1), name("j", at)});
  }
  builder.add_agent("a0", {"j0"});
  for (std::uint32_t at = 0; at < length; ++at) {
    builder.add_job(name("j", at), {name("a", at), name("a", at + 1)});
  }
  return builder.add_job(name("j", length), {name("a", length)}).build();
}

Maker family(Family kind) {
  return [kind](std::uint32_t agents) { return generate({.family = kind, .agents = agents}); };
}

TEST(Steps, AreLinearOnHardMarketsSideBySide) { expect_linear(family(Family::kHard), 3'000, 60'000); }
TEST(Steps, AreLinearOnALongChainOfRejections) { expect_linear(chain_of_rejections, 2'000, 100'000); }
TEST(Steps, AreLinearOnCompleteLists) { expect_linear(family(Family::kComplete), 100, 600); }
TEST(Steps, AreLinearOnThePlantedFamily) { expect_linear(family(Family::kPlanted), 2'000, 40'000); }

/// Two large jobs whose holders could each move on, one step further each.
Market large_jobs_in_a_row(std::uint32_t size) {
  MarketBuilder builder;
  for (std::uint32_t at = 0; at < size; ++at) {
    const auto name = [&](const char* kind) { return kind + std::to_string(at); };
    builder.add_agent(name("e"), {name("X"), tied(name("F"))}).add_agent(name("c"), {name("X"), tied("C")});
    builder.add_agent(name("b"), {"B", tied("C")}).add_agent(name("r"), {"B"});
    builder.set_seats(name("X"), 1).set_seats(name("F"), 1);
  }
  for (const char* name : {"u", "v", "w"}) builder.add_agent(name, {"x", "y", "z", "B"});
  return builder.set_seats("B", size)
      .set_seats("C", size)
      .set_seats("x", 1)
      .set_seats("y", 1)
      .set_seats("z", 1)
      .build();
}

TEST(Steps, AreLinearWhereHoldersOfALargeJobMustMove) {
  const auto steps_a_pair = [](std::uint32_t size) {
    const Market market = large_jobs_in_a_row(size);
    std::uint64_t steps = 0;
    detail::counted_solve(market, {.effort = 0}, steps);
    return static_cast<double>(steps) / market.pair_count();
  };
  EXPECT_LT(steps_a_pair(8'000), 1.5 * steps_a_pair(500));
}

// The same agents and pairs, with jobs of 10 seats and of 2,000 that are all wanted.
TEST(Steps, DoNotGrowWithSeats) {
  const auto steps_with = [](std::uint32_t seats, Rule rule) {
    const Market market = generate({.agents = 20'000, .seats = seats, .list_length = 5});
    EXPECT_EQ(detail::data_of(market).lists.seats[0], seats);
    std::uint64_t steps = 0;
    detail::counted_solve(market, {.rule = rule, .effort = 0}, steps);
    return steps;
  };
  for (const detail::RuleRow& row : detail::all_rules()) {
    EXPECT_LT(steps_with(2'000, row.rule), 2 * steps_with(10, row.rule)) << row.name;
  }
}

TEST(Steps, IgnoreSeatsThatNobodyCouldFill) {
  const Market market = generate({.agents = 500, .jobs = 1, .seats = 4'000'000'000});
  EXPECT_EQ(detail::data_of(market).lists.seats[0], 500);
}

TEST(Generate, TheHardFamilyDrivesTheWhileLoop) {
  const Market market = generate({.family = Family::kHard, .agents = 20'000});
  const detail::Lists& lists = detail::data_of(market).lists;
  detail::Work work;
  detail::Allowed allowed(detail::find_valid_edges(lists, work), lists.agents.count());
  const detail::DoubledGraph graph(lists, &allowed);
  detail::Proposals proposals(graph, work);
  ASSERT_TRUE(proposals.run());
  EXPECT_FALSE(verify(market, to_matching(lists, upper_half(lists, proposals))).judgement.value().popular());
  const auto outcome = detail::finish_algorithm_one(lists, allowed, proposals, work);
  EXPECT_TRUE(outcome.found.has_value());
  EXPECT_GT(outcome.marked_components, 2'000);
}

TEST(Generate, ThePlantedAndHardFamiliesHaveAFullyPopularMatching) {
  for (std::uint32_t agents = 0; agents < 60; ++agents) {
    for (const GenerateOptions& options :
         {GenerateOptions{.family = Family::kHard, .agents = agents, .seed = agents},
          GenerateOptions{
              .family = Family::kPlanted, .agents = agents, .seats = 1 + agents % 3, .seed = agents}}) {
      EXPECT_EQ(solve(generate(options), {.rule = Rule::kFullyPopular}).status, Status::kFound) << agents;
    }
  }
}

}  // namespace
}  // namespace popmatch::test
