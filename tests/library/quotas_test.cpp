#include <gtest/gtest.h>

#include "audit/prices.h"
#include "program/first_order.h"
#include "support/constrained_samples.h"
#include "support/staged_properties.h"

namespace popmatch::test {
namespace {

const Shape kOnePlace{.agents = 5, .jobs = 4, .seats = 3, .ties = true, .two_sided = false};
const Shape kSeveralPlaces{.agents = 4, .jobs = 4, .seats = 3, .ties = true};

/// Rankings go with no shared supervisors, and have no say under quotas.
constexpr unsigned kOtherKinds = kEveryKind & ~kRankings;

bool has_quotas(const Sample& sample) { return !sample.constraints.quotas.empty(); }

void every_rank_rule_is_best(const Sample& sample) {
  const Aims widest{.place = Placing::kAll, .worst_rank = kLeastWorstRank};
  expect_best_in_stages(sample, {.rule = Rule::kLeastRank, .aims = widest});
  expect_best_in_stages(sample, {.rule = Rule::kGenerous});
  expect_best_in_stages(sample, {.rule = Rule::kRankMaximal, .aims = {.worst_rank = 2}});
  expect_best_in_stages(sample, {.rule = Rule::kRankMaximal, .aims = {.worst_rank = kLeastWorstRank}});
}

TEST(Quotas, RankRulesAreOptimal) {
  check_property(constrained_samples(kOnePlace, kOtherKinds, kQuotas), 150, every_rank_rule_is_best,
                 has_quotas);
  check_property(constrained_samples(kSeveralPlaces, kOtherKinds, kQuotas | kPlaces), 150,
                 every_rank_rule_is_best, has_quotas);
}

TEST(Quotas, AVerdictAcceptsJustTheMatchingsThatMeetTheAims) {
  Random random(3);
  check_property(
      constrained_samples(kSeveralPlaces, kOtherKinds, kQuotas | kPlaces), 100,
      [&](const Sample& sample) {
        Sample freer = sample;
        freer.constraints.quotas.clear();
        const std::vector<Held> candidates = Exhaustion(freer, {}).feasible();
        if (candidates.empty()) return;
        for (const Aims& aims : {Aims(), Aims{.place = Placing::kAll, .worst_rank = kLeastWorstRank}}) {
          const Exhaustion oracle(sample, aims);
          std::vector<Held> tried{candidates.back(),
                                  candidates[draw(random, static_cast<int>(candidates.size()))]};
          if (!oracle.allowed().empty()) tried.push_back(oracle.allowed().back());
          for (const Held& held : tried) {
            EXPECT_EQ(verify(sample.market(), matching_from(held), {.aims = aims}).valid(),
                      oracle.allows(held));
          }
        }
      },
      has_quotas);
}

TEST(Quotas, NoPricesProveAWorseMatching) {
  Random random(4);
  int tried = 0;
  check_property(
      constrained_samples(kSeveralPlaces, kPinsAndBans | kMinimums, kQuotas | kPlaces), 200,
      [&](const Sample& sample) {
        Result result = solve(sample.market(), {.rule = Rule::kLeastRank});
        if (!result.matching || !result.prices) return;
        const Exhaustion oracle(sample, result.options.aims);
        const Held& rival = oracle.allowed()[draw(random, static_cast<int>(oracle.allowed().size()))];
        const auto total = static_cast<std::uint64_t>(oracle.total_rank(rival));
        if (total == result.stages.back().value) return;
        ++tried;
        result.matching = matching_from(rival);
        result.stages.back().value = result.stages.back().bound = total;
        // It would be solved again if it claimed to be the best, and the prices are what is on trial here.
        result.best_found = true;
        detail::Certificate forged = *result.prices;
        for (int turn = 0; turn < 10; ++turn) {
          detail::StagePrices& last = forged.stages.back();
          last.bound = total;
          result.prices = std::make_shared<detail::Certificate>(forged);
          EXPECT_FALSE(verify(result).valid());
          const auto quota = static_cast<detail::Id>(draw(random, 6) - 2);
          last.rows.push_back({{quota, static_cast<detail::Id>(draw(random, 5) - 1)}, draw(random, 7) - 3});
          last.earlier = {{"size", draw(random, 7) - 3}};
        }
      },
      has_quotas);
  EXPECT_GT(tried, 0);
}

/// Each pupil lists eight of the workshops, which run on two of four days each.
Market week_of(int pupils) {
  Random random(5);
  const int workshops = pupils / 15;
  const auto sitting = [](int workshop, int turn) {
    return std::to_string(workshop) + "/" + std::to_string(turn);
  };
  MarketBuilder builder;
  std::vector<std::vector<std::string>> days(4);
  for (int workshop = 0; workshop < workshops; ++workshop) {
    days[workshop % 4].push_back(sitting(workshop, 0));
    days[(workshop + 1 + workshop / 4 % 3) % 4].push_back(sitting(workshop, 1));
    builder.set_seats(sitting(workshop, 0), 36).set_seats(sitting(workshop, 1), 36);
    builder.add_quota(
        "once " + std::to_string(workshop),
        {.each = Quota::Each::kAgent, .jobs = {{sitting(workshop, 0), sitting(workshop, 1)}}, .maximum = 1});
  }
  for (int day = 0; day < 4; ++day) builder.add_period("day " + std::to_string(day), days[day]);
  for (int pupil = 0; pupil < pupils; ++pupil) {
    std::vector<int> liked;
    while (liked.size() < 8) {
      const int workshop = std::min(draw(random, workshops), draw(random, 2 * workshops));
      if (std::count(liked.begin(), liked.end(), workshop) == 0) liked.push_back(workshop);
    }
    std::vector<std::string> names;
    for (int workshop : liked) names.insert(names.end(), {sitting(workshop, 0), sitting(workshop, 1)});
    std::vector<Choice> list(names.begin(), names.end());
    for (std::size_t at = 1; at < list.size(); at += 2) list[at].tied_with_previous = true;
    builder.add_agent("p" + std::to_string(pupil), list).set_places("p" + std::to_string(pupil), 4);
  }
  return builder.build();
}

TEST(Quotas, AWeekTooLargeForTheSimplexMethodEndsNearItsBound) {
  const Result result = solve(week_of(1600), {.rule = Rule::kLeastRank, .effort = 0});
  for (const Stage& stage : result.stages) {
    EXPECT_NEAR(static_cast<double>(stage.value) / static_cast<double>(stage.bound), 1, 0.005) << stage.name;
  }
}

TEST(Quotas, AStoppedSearchGivesTheBestSoFarAndSaysSo) {
  const Result result = allocate(week_of(300), {.on_progress = [](const Progress&) { return false; }});
  EXPECT_TRUE(result.interrupted);
  EXPECT_TRUE(result.best_found);
  EXPECT_GT(result.matching.value().size(), 900);
}

TEST(GradientMethod, ApproachesTheOptimumAndItsPrices) {
  detail::IntegerProgram program;
  for (int at = 0; at < 3; ++at) program.add_variable({0, 1, detail::IntegerProgram::Kind::kContinuous}, 0);
  detail::Expression objective;
  for (detail::Id at = 0; at < 3; ++at) {
    program.require(detail::Expression().add(at, 1).add((at + 1) % 3, 1), 1);
    objective.add(at, 1000);
  }
  detail::Work work;
  const detail::LinearOptimum near = detail::approach_optimum(program, objective, work, UINT64_MAX);
  for (double share : near.point) EXPECT_NEAR(share, 0.5, 0.01);
  for (double price : near.prices) EXPECT_NEAR(price, 500, 10);
}

}  // namespace
}  // namespace popmatch::test
