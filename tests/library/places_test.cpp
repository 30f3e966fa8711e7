#include <gtest/gtest.h>
#include <algorithm>

#include "audit/prices.h"
#include "market/market_data.h"
#include "popmatch/popmatch.h"
#include "support/aims_properties.h"
#include "support/constrained_samples.h"
#include "support/exhaustion.h"

namespace popmatch::test {
namespace {

const Shape kTiedPlaces{.agents = 4, .jobs = 4, .seats = 2, .ties = true};
const Shape kStrictPlaces{.agents = 4, .jobs = 4, .seats = 2};

bool seats_vote_on_places(const Sample& sample) {
  const Exhaustion oracle(sample, {});
  return !sample.constraints.places.empty() && oracle.seats_vote() && !oracle.allowed().empty();
}

TEST(Places, RankRulesAreOptimal) {
  check_property(constrained_samples(kTiedPlaces, kEveryKind, kPlaces), 300, rank_rules_hold);
}

TEST(Places, VerdictsAreExact) {
  check_property(constrained_samples(kTiedPlaces, kEveryKind, kPlaces), 200, verdicts_hold_under_aims);
  check_property(constrained_samples(kTiedPlaces, kPinsAndBans, kPlaces), 300, verdicts_hold_under_aims);
}

TEST(Places, AllocateHasTheLeastTotalAndItsExactMargin) {
  check_property(constrained_samples(kTiedPlaces, kEveryKind, kPlaces), 200, [](const Sample& sample) {
    const Result result = allocate(sample.market());
    if (!result.matching) return;
    EXPECT_EQ(result.agent_margin,
              Exhaustion(sample, result.options.aims).agent_margin(held_of(*result.matching)));
    EXPECT_TRUE(verify_file(result.market, {"saved", render(result, {Format::kJson})}).valid());
    EXPECT_EQ(read_matching(result.market, {"saved", render(result, {Format::kCsv})}).matching,
              result.matching);
  });
}

TEST(Places, ProposalsGiveStableAndLargestPopularMatchings) {
  int larger = 0;
  for (Shape shape : {kStrictPlaces, kTiedPlaces}) {
    check_property(
        constrained_samples(shape, kPinsAndBans, kPlaces), 500,
        [&](const Sample& sample) {
          const Market market = sample.market();
          const Exhaustion oracle(sample, {});
          const Held stable =
              held_of(solve(market, {.rule = Rule::kStable, .aims = {.ties = Ties::kUse}}).matching.value());
          EXPECT_EQ(oracle.blocking_pairs(stable), 0);
          EXPECT_EQ(oracle.blocking_pairs(held_of(
                        solve(market, {.rule = Rule::kStable, .optimal = Optimal::kJobs}).matching.value())),
                    0);
          const Result result = solve(market, {.rule = Rule::kPopular, .aims = {.ties = Ties::kUse}});
          const Held popular = held_of(result.matching.value());
          EXPECT_TRUE(oracle.is_popular(popular));
          EXPECT_TRUE(verify_file(market, {"saved", render(result, {Format::kJson})}).valid());
          for (const Held& held : oracle.allowed()) {
            EXPECT_TRUE(result.best_found || pair_count(held) <= pair_count(popular) ||
                        !oracle.is_popular(held));
          }
          larger += pair_count(popular) > pair_count(stable) ? 1 : 0;
        },
        seats_vote_on_places);
  }
  EXPECT_GT(larger, 0);
}

TEST(Places, NoWitnessProvesAnUnpopularMatching) {
  int rejected = 0;
  Random random(2);
  check_property(
      constrained_samples(kStrictPlaces, 0, kPlaces), 150,
      [&](const Sample& sample) {
        const Exhaustion oracle(sample, {});
        Result result = solve(sample.market(), {.rule = Rule::kPopular});
        for (int turn = 0; turn < 20; ++turn) {
          const Held& held = oracle.allowed()[random.less_than(detail::size_of(oracle.allowed()))];
          result.matching = matching_from(held);
          detail::Certificate forged{{{"witness"}}};
          detail::for_each_pair(*result.matching, [&](detail::Id agent, detail::Id job) {
            const int value = draw(random, 3) - 1;
            forged.steps[0].held.push_back({agent, job, value, -value});
          });
          result.prices = std::make_shared<detail::Certificate>(forged);
          const bool valid = verify(result).valid();
          EXPECT_TRUE(!valid || oracle.is_popular(held));
          rejected += valid ? 0 : 1;
        }
      },
      [](const Sample& sample) {
        return seats_vote_on_places(sample) && !sample.market().has_ties() &&
               sample.constraints.pins == std::vector<unsigned>(sample.agents());
      });
  EXPECT_GT(rejected, 0);
}

TEST(Places, OneOfSeveralJobsNeverPassesForTheOnlyOne) {
  Matching matching(2);
  for (int job : {2, 0, 2, 1}) matching.add(agent_id(1), job_id(job));
  EXPECT_EQ(matching.jobs_of(agent_id(1)), (std::vector{job_id(0), job_id(1), job_id(2)}));
  EXPECT_EQ(matching.size(), 3);
  EXPECT_THROW(static_cast<void>(matching.job_of(agent_id(1))), Error);
  matching.assign(agent_id(1), job_id(1));
  EXPECT_EQ(matching.job_of(agent_id(1)), job_id(1));
}

}  // namespace

}  // namespace popmatch::test
