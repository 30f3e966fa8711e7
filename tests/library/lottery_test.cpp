#include <gtest/gtest.h>

#include <map>

#include "market/lottery.h"
#include "rulebook/table.h"
#include "support/oracle.h"

namespace popmatch::test {
namespace {

std::map<std::string_view, std::string_view> by_name(const Result& result) {
  std::map<std::string_view, std::string_view> names;
  for (int agent = 0; result.matching && agent < static_cast<int>(result.market.agent_count()); ++agent) {
    const auto job = result.matching->job_of(agent_id(agent));
    names[result.market.name(agent_id(agent))] = job ? result.market.name(*job) : "";
  }
  return names;
}

std::vector<Rule> rules_for(bool two_sided) {
  std::vector<Rule> rules;
  for (const detail::RuleRow& row : detail::all_rules()) {
    if (two_sided || !row.is(detail::Trait::kNeedsBothSides)) rules.push_back(row.rule);
  }
  return rules;
}

void order_is_irrelevant(const Sample& sample) {
  Random random(4);
  for (Rule rule : rules_for(sample.two_sided)) {
    const SolveOptions options{.rule = rule, .seed = random.next(), .effort = 1};
    EXPECT_EQ(by_name(solve(sample.market(), options)), by_name(solve(sample.market(&random), options)));
    EXPECT_EQ(by_name(allocate(sample.market(), options)),
              by_name(allocate(sample.market(&random), options)));
  }
}

TEST(Lottery, ShufflingRowsChangesNothingWithTies) {
  check_property(random_samples({.agents = 12, .jobs = 6, .seats = 3, .ties = true}), 300,
                 order_is_irrelevant);
}
TEST(Lottery, ShufflingRowsChangesNothingWhenStrict) {
  check_property(random_samples({14, 9, 2}), 100, order_is_irrelevant);
}
TEST(Lottery, ShufflingRowsChangesNothingNearTheHardCases) {
  check_property(mutated_hard_samples(), 300, order_is_irrelevant);
}
TEST(Lottery, ShufflingRowsChangesNothingOnOneSide) {
  check_property(random_samples({.agents = 12, .jobs = 6, .seats = 2, .ties = true, .two_sided = false}), 200,
                 order_is_irrelevant);
}

TEST(Lottery, IdenticalStudentsWinEquallyOften) {
  constexpr int kSeeds = 1000;
  for (const char* text :
       {R"({"agents": {"1": ["p", "q"], "2": ["p", "q"]}, "jobs": {"p": null, "q": null}})",
        R"({"agents": {"1": ["p", "q"], "2": ["p", "q"]}})",
        R"({"agents": {"1": ["p", "q", "r"], "2": ["p", "q", "r"], "3": ["p", "q", "r"]}})"}) {
    const Market market = market_from(text);
    for (Rule rule : rules_for(market.is_two_sided())) {
      int lead = 0;
      for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
        auto names = by_name((seed % 2 == 0 ? solve : allocate)(market, {.rule = rule, .seed = seed}));
        lead += static_cast<int>(names["1"] == "p") - static_cast<int>(names["2"] == "p");
      }
      EXPECT_LT(lead * lead, 16 * kSeeds) << "more than four standard deviations in " << text;
    }
  }
}

TEST(Lottery, ResultsGiveTheMarginsWithTheTiesAsStated) {
  check_property(
      random_samples({.agents = 6, .jobs = 4, .seats = 2, .ties = true}), 500, [](const Sample& sample) {
        const Result result = solve(sample.market(), {.seed = 9});
        ASSERT_EQ(result.after_lottery, sample.two_sided && result.market.has_ties());
        EXPECT_TRUE(verify_file(result.market, {"saved", render(result, {Format::kJson})}).valid());
        if (!result.after_lottery) return;
        const Oracle oracle(sample);
        EXPECT_EQ(result.as_stated.value().margin, oracle.margin(jobs_of(result.matching.value())));
        EXPECT_EQ(result.as_stated.value().agent_margin,
                  oracle.agent_margin(jobs_of(result.matching.value())));
      });
}

}  // namespace
}  // namespace popmatch::test
