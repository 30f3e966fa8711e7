#include <gtest/gtest.h>
#include <algorithm>
#include <bit>
#include <set>

#include "market/market_data.h"
#include "popmatch/popmatch.h"
#include "rulebook/table.h"
#include "support/aims_properties.h"
#include "support/constrained_samples.h"
#include "support/exhaustion.h"

namespace popmatch::test {
namespace {

const Shape kFewSeats{.agents = 6, .jobs = 4, .seats = 3, .ties = true, .two_sided = false};
const Shape kRanking{.agents = 5, .jobs = 4, .seats = 2, .ties = true};

bool has_one_place_each(const Sample& sample) { return sample.constraints.places.empty(); }

bool takes_stable(const Sample& sample) {
  const Market market = sample.market();
  return market.is_two_sided() && has_one_place_each(sample) &&
         detail::takes_constraints_of(detail::row_of(Rule::kStable), detail::data_of(market));
}

TEST(Constraints, RankRulesAreOptimal) {
  for (Shape shape : {kFewSeats, kRanking}) check_property(constrained_samples(shape), 250, rank_rules_hold);
}

TEST(Constraints, ClosestIsOptimalWithinAFrameOfLeastRank) {
  for (Shape shape : {kFewSeats, kRanking}) {
    check_property(constrained_samples(shape), 150, closest_holds_under_aims, has_one_place_each);
  }
  check_property(constrained_samples(kRanking, 0, kPinsAndBans), 100, closest_holds_under_aims,
                 has_one_place_each);
}

TEST(Constraints, VerdictsAreExact) {
  for (Shape shape : {kFewSeats, kRanking}) {
    check_property(constrained_samples(shape), 400, verdicts_hold_under_aims);
  }
}

TEST(Constraints, ProposalsAreOptimalWithTiesUsed) {
  check_property(constrained_samples(kRanking, kRankings, kPinsAndBans), 400, proposals_hold_with_ties_used,
                 takes_stable);
}

TEST(Constraints, StableIsBestForEitherSideUnderSupervisors) {
  int differed = 0;
  check_property(
      constrained_samples({.agents = 6, .jobs = 5, .seats = 2}, 0, kRankings), 3000,
      [&](const Sample& sample) {
        const Exhaustion oracle(sample, {});
        const Held best = held_of(solve(sample.market(), {.rule = Rule::kStable}).matching.value());
        const Held worst = held_of(
            solve(sample.market(), {.rule = Rule::kStable, .optimal = Optimal::kJobs}).matching.value());
        EXPECT_EQ(oracle.blocking_pairs(best) + oracle.blocking_pairs(worst), 0);
        differed += best == worst ? 0 : 1;
        for (const Held& held : oracle.allowed()) {
          for (int agent = oracle.blocking_pairs(held) == 0 ? 0 : sample.agents(); agent < sample.agents();
               ++agent) {
            const auto rank = [&](const Held& any) {
              return any[agent] == 0 ? kUnlisted : oracle.rank(agent, std::countr_zero(any[agent]));
            };
            EXPECT_TRUE(rank(best) <= rank(held) && rank(held) <= rank(worst));
          }
        }
      },
      [](const Sample& sample) { return takes_stable(sample) && !sample.market().has_ties(); });
  EXPECT_GT(differed, 0);
}

TEST(Constraints, VerifyAcceptsJustTheFeasibleMatchings) {
  Random random(1);
  check_property(constrained_samples(kFewSeats), 400, [&](const Sample& sample) {
    const Exhaustion oracle(sample, {});
    Sample bare = sample;
    bare.constraints = {};
    const std::vector<Held> all = Exhaustion(bare, {}).allowed();
    for (int turn = 0; turn < 10; ++turn) {
      const Held& held = all[random.less_than(detail::size_of(all))];
      EXPECT_EQ(verify(sample.market(), matching_from(held)).valid(), oracle.allows(held));
    }
  });
}

TEST(Constraints, NeitherRowOrderNorATripThroughJsonMatters) {
  Random shuffler(3);
  check_property(constrained_samples(kRanking), 200, [&](const Sample& sample) {
    const auto rows = [](const Market& market) {
      const Result result = allocate(market, {.fill = true});
      std::set<std::pair<std::string, std::string>> named;
      for (int agent = 0; result.matching && agent < static_cast<int>(market.agent_count()); ++agent) {
        for (JobId job : result.matching->jobs_of(agent_id(agent))) {
          named.emplace(market.name(agent_id(agent)), market.name(job));
        }
      }
      return named;
    };
    EXPECT_EQ(rows(sample.market()), rows(market_from(render(sample.market(&shuffler)))));
  });
}

TEST(Constraints, FillingKeepsToThemAndChangesNoChosenPair) {
  std::size_t filled = 0;
  check_property(constrained_samples(kFewSeats), 400, [&](const Sample& sample) {
    const Result plain = solve(sample.market(), {.rule = Rule::kLeastRank});
    Result result = solve(sample.market(), {.rule = Rule::kLeastRank, .fill = true});
    if (!plain.matching) return;
    EXPECT_TRUE(Exhaustion(sample, {}).meets_constraints(held_of(result.matching.value())));
    for (Format format : {Format::kJson, Format::kCsv}) {
      EXPECT_TRUE(verify_file(result.market, {"saved", render(result, {format})}).valid());
    }
    EXPECT_EQ(render(result).find("not choose") != std::string::npos, !result.filled.empty());
    for (Pair pair : result.filled) result.matching->assign(pair.agent, std::nullopt);
    EXPECT_EQ(result.matching, plain.matching);
    filled += result.filled.size();
  });
  EXPECT_GT(filled, 0);
}

TEST(Constraints, MoreSeatsPlaceWhatTheyPromise) {
  int advised = 0;
  check_property(
      constrained_samples(kFewSeats, kPinsAndBans | kMinimums | kSupervisorLimits), 400, [&](Sample sample) {
        const Result result = allocate(sample.market(), {.effort = 0});
        if (!result.more_seats) return;
        std::uint32_t added = 0;
        for (const auto& [name, is_supervisor, seats] : result.more_seats->additions) {
          (is_supervisor ? sample.constraints.supervisors[name[1] - '0'].capacity
                         : sample.seats[name[1] - '0']) += static_cast<int>(seats);
          added += seats;
        }
        EXPECT_EQ(pair_count(Exhaustion(sample, {Placing::kAll, result.rank_limit}).allowed().at(0)),
                  result.more_seats->size);
        EXPECT_LE(added, 2 * (result.more_seats->size - result.matching->size()));
        ++advised;
      });
  EXPECT_GT(advised, 0);
}

/// Crowded enough that the choice of open jobs takes a search.
Market market_with_closing_jobs() {
  const Market plain =
      generate({.family = Family::kSkewed, .agents = 150, .jobs = 40, .list_length = 5, .one_sided = true});
  MarketBuilder builder;
  for (std::uint32_t agent = 0; agent < plain.agent_count(); ++agent) {
    std::vector<Choice> list;
    for (const auto& tier : plain.ranking(AgentId{agent})) list.emplace_back(plain.name(tier[0]));
    builder.add_agent(plain.name(AgentId{agent}), list);
  }
  for (std::uint32_t job = 0; job < plain.job_count(); ++job) {
    const std::string_view name = plain.name(JobId{job});
    builder.set_seats(name, 7).set_minimum(name, 6).allow_closing(name);
  }
  return builder.build();
}

TEST(Constraints, ASearchForOpenJobsThatIsCutShortClaimsNoOptimum) {
  const Market market = market_with_closing_jobs();
  int cut_short = 0;
  for (int calls_allowed : {0, 1, 3, 10, 30}) {
    int calls = 0;
    const auto keep_going = [&](const Progress& /*progress*/) { return calls++ < calls_allowed; };
    const Result result = solve(market, {.rule = Rule::kLeastRank, .on_progress = keep_going});
    if (!result.interrupted) continue;
    ++cut_short;
    EXPECT_NE(result.status, Status::kNone);
    EXPECT_EQ(result.best_found, result.status == Status::kFound);
    EXPECT_TRUE(verify(result).valid());
    const std::string text = render(result, {.explain = true});
    EXPECT_EQ(text.find("proved that choice optimal"), std::string::npos) << text;
  }
  EXPECT_GE(cut_short, 2);
}

TEST(Constraints, AFalseClaimOfInfeasibilityIsCaught) {
  const auto market_with = [](int minimum) {
    return MarketBuilder().add_agent("Ann", {"p"}).set_seats("p", 2).set_minimum("p", minimum).build();
  };
  Result result = allocate(market_with(2));
  ASSERT_TRUE(verify(result).valid());
  result.market = market_with(1);
  EXPECT_FALSE(verify(result).valid());
}

}  // namespace

}  // namespace popmatch::test
