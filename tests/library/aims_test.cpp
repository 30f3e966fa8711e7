#include <gtest/gtest.h>
#include <set>

#include "audit/prices.h"
#include "market/market_data.h"
#include "rules/obstacles.h"
#include "support/aims_properties.h"

namespace popmatch::test {
namespace {

const Shape kOneSided{.agents = 6, .jobs = 4, .seats = 2, .ties = true, .two_sided = false};
const Shape kTied{.agents = 5, .jobs = 4, .seats = 2, .ties = true};
const Shape kStrict{.agents = 5, .jobs = 4, .seats = 2, .one_way = true};

bool is_two_sided(const Sample& sample) { return sample.two_sided; }

TEST(Aims, RankRulesAreOptimal) {
  for (Shape shape : {kOneSided, kTied, kStrict}) check_property(random_samples(shape), 400, rank_rules_hold);
}
TEST(Aims, ClosestIsOptimalOnOneSide) {
  check_property(random_samples(kOneSided), 200, closest_holds_under_aims);
  check_property(random_samples({.agents = 6, .jobs = 6, .two_sided = false}), 60, closest_holds_under_aims);
}
TEST(Aims, ClosestIsOptimalOnTwoSides) {
  for (Shape shape : {kTied, kStrict}) check_property(random_samples(shape), 300, closest_holds_under_aims);
}
TEST(Aims, ProposalsAreOptimalWithTiesUsed) {
  check_property(random_samples(kTied), 400, proposals_hold_with_ties_used, is_two_sided);
}
TEST(Aims, VerdictsAreExact) {
  for (Shape shape : {kOneSided, kTied, kStrict}) {
    check_property(random_samples(shape), 300, verdicts_hold_under_aims);
  }
}

TEST(Aims, AnotherMatchingNeverPassesForTheOptimum) {
  int rejected = 0;
  check_property(random_samples(kTied), 200, [&](const Sample& sample) {
    Result result = solve(sample.market(), {.rule = Rule::kLeastRank, .aims = {.worst_rank = kLeastRank}});
    const Exhaustion oracle(sample, result.options.aims);
    const int least = oracle.total_rank(held_of(result.matching.value()));
    for (const Held& held : oracle.feasible()) {
      result.matching = matching_from(held);
      const bool valid = verify(result).valid();
      ASSERT_EQ(valid, oracle.allows(held) && oracle.total_rank(held) == least);
      rejected += valid ? 0 : 1;
    }
  });
  EXPECT_GT(rejected, 0);
}

TEST(Aims, EveryStepOfPricesIsChecked) {
  const Result honest = allocate(
      generate({.family = Family::kSkewed, .agents = 60, .seats = 2, .list_length = 5}), {.effort = 1});
  ASSERT_GE(honest.prices->steps.size(), 4);
  for (std::size_t step = 0; step < honest.prices->steps.size(); ++step) {
    const auto forged = std::make_shared<detail::Certificate>(*honest.prices);
    forged->steps[step].prices = {{0, 50}};
    Result result = honest;
    result.prices = forged;
    EXPECT_FALSE(verify(result).valid()) << forged->steps[step].objective;
  }
}

TEST(Aims, NoRankRuleBeatsTheSearch) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const Market market = generate({.family = Family::kSkewed,
                                    .agents = 300,
                                    .seats = 5,
                                    .list_length = 6,
                                    .one_sided = true,
                                    .seed = seed});
    for (const Aims& aims : {Aims{}, Aims{Placing::kAll, kLeastRank}}) {
      const Result best = solve(market, {.prefer = Prefer::kSize, .effort = 1, .aims = aims});
      for (Rule rule : {Rule::kRankMaximal, Rule::kGenerous, Rule::kLeastRank}) {
        const Result other = solve(market, {.rule = rule, .aims = {Placing::kAll, aims.worst_rank}});
        EXPECT_LE(best.agent_margin,
                  verify(market, other.matching.value(), {aims}).judgement.value().agent_margin);
      }
    }
  }
}

TEST(Aims, TheJobsRankingsSettleWhatTheRanksLeaveOpen) {
  const Market market = market_from(R"({"agents": {"x": ["p", "q"], "y": ["p", "q"], "z": ["p", "q"]},
                                        "jobs": {"p": ["y", "z", "x"], "q": ["y", "z", "x"]}})");
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    EXPECT_EQ(jobs_of(solve(market, {.rule = Rule::kLeastRank, .seed = seed}).matching.value()),
              (Jobs{kUnplaced, 0, 1}));
  }
}

TEST(Why, NamesTheFirstAimThatRulesAPairOut) {
  using detail::Obstacle;
  std::set<Obstacle> seen;
  check_property(random_samples(kOneSided), 300, [&](const Sample& sample) {
    const Result result =
        solve(sample.market(), {.rule = Rule::kLeastRank, .aims = {.worst_rank = kLeastRank}});
    const Exhaustion largest(sample, {Placing::kAll});
    const Exhaustion allowed(sample, result.options.aims);
    const auto least = static_cast<int>(ranks_of(result.market, result.matching.value()).total);
    const detail::Lists& lists = detail::data_of(result.market).lists;
    const auto obstacles = detail::find_obstacles(result);
    for (detail::Id pair : detail::below(lists.pair_count())) {
      const auto occurs = [&](const Exhaustion& among, int most) {
        return std::any_of(among.allowed().begin(), among.allowed().end(), [&](const Held& held) {
          return held[lists.agent_of(pair)] == 1U << lists.job_of(pair) && among.total_rank(held) <= most;
        });
      };
      EXPECT_EQ(obstacles[pair], lists.rank(lists.agent_of(pair), pair) > result.rank_limit
                                     ? Obstacle::kBeyondRankLimit
                                 : !occurs(largest, kUnlisted) ? Obstacle::kPlacesFewer
                                 : !occurs(allowed, kUnlisted) ? Obstacle::kPushesOthersDown
                                 : !occurs(allowed, least)     ? Obstacle::kWorseRanks
                                                               : Obstacle::kNone);
      seen.insert(obstacles[pair]);
    }
  });
  EXPECT_EQ(seen.size(), 5);
}

}  // namespace

}  // namespace popmatch::test
