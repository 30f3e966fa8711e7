// Every rule against the oracle.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "market/market_data.h"
#include "popular/algorithm_one.h"
#include "popular/fully_popular.h"
#include "support/oracle.h"

namespace popmatch::test {
namespace {

int largest(const std::vector<Jobs>& matchings) {
  int best = -1;
  for (const Jobs& jobs : matchings) best = std::max(best, size(jobs));
  return best;
}

void expect_a_largest_of(const Result& result, const std::vector<Jobs>& wanted) {
  ASSERT_EQ(result.status, wanted.empty() ? Status::kNone : Status::kFound);
  if (wanted.empty()) return;
  const Jobs found = jobs_of(result.matching.value());
  EXPECT_EQ(std::count(wanted.begin(), wanted.end(), found), 1);
  EXPECT_EQ(size(found), largest(wanted));
}

void expect_best_stable(const Oracle& oracle, const Result& result, const std::vector<Jobs>& stable) {
  expect_a_largest_of(result, stable);
  if (!result.matching) return;
  const Jobs found = jobs_of(*result.matching);
  for (const Jobs& other : stable) {
    for (int agent = 0; agent < static_cast<int>(found.size()); ++agent) {
      EXPECT_NE(oracle.agent_vote(agent, found[agent], other[agent]),
                result.options.optimal == Optimal::kAgents ? -1 : 1);
    }
  }
}

void rules_hold(const Sample& sample) {
  const Oracle oracle(sample);
  const Market market = sample.market();
  const std::vector<Jobs> agent_popular = oracle.all(&Oracle::is_agent_popular);
  expect_a_largest_of(solve(market, {.rule = Rule::kAgentPopular}), agent_popular);
  if (!is_strict_and_two_sided(sample)) return;

  const Result fully = solve(market, {.rule = Rule::kFullyPopular});
  expect_a_largest_of(fully, oracle.all(&Oracle::is_fully_popular));
  EXPECT_EQ(fully.reason && fully.reason->kind == ReasonKind::kCrowded, agent_popular.empty());
  const Result popular = solve(market, {.rule = Rule::kPopular});
  expect_a_largest_of(popular, oracle.all(&Oracle::is_popular));
  for (const Result* result : {&fully, &popular}) {
    EXPECT_TRUE(!result->matching || oracle.is_witness(jobs_of(*result->matching), result->witness.value()));
  }
  for (Optimal side : {Optimal::kAgents, Optimal::kJobs}) {
    expect_best_stable(oracle, solve(market, {.rule = Rule::kStable, .optimal = side}),
                       oracle.all(&Oracle::is_stable));
  }
}

TEST(Rules, HoldWithOneSeat) { check_property(random_samples({6, 6}), 2000, rules_hold); }
TEST(Rules, HoldWithSeats) {
  check_property(random_samples({.agents = 6, .jobs = 4, .seats = 3, .one_way = true}), 1000, rules_hold);
}
TEST(Rules, HoldNearTheHardCases) { check_property(mutated_hard_samples(), 1000, rules_hold); }
TEST(Rules, HoldWithTiesOnOneSide) {
  check_property(random_samples({.agents = 7, .jobs = 4, .seats = 2, .ties = true, .two_sided = false}), 2000,
                 rules_hold);
}

// `solve` stops early where the first upper half has a witness, so this runs the algorithm on its own.
TEST(AlgorithmOne, IsExactAndReachesEveryEndOfItsLoop) {
  int refused_in_loop = 0;
  int found_after_loop = 0;
  check_property(
      mutated_hard_samples(), 1500,
      [&](const Sample& sample) {
        const Market market = sample.market();
        const detail::Lists& lists = detail::data_of(market).lists;
        detail::Work work;
        detail::Allowed allowed(detail::find_valid_edges(lists, work), lists.agents.count());
        const detail::DoubledGraph graph(lists, &allowed);
        detail::Proposals proposals(graph, work);
        const auto outcome = proposals.run() ? detail::finish_algorithm_one(lists, allowed, proposals, work)
                                             : detail::AlgorithmOne{};
        if (outcome.marked_components > 0) ++(outcome.found ? found_after_loop : refused_in_loop);
        const Oracle oracle(sample);
        Result result{.status = outcome.found ? Status::kFound : Status::kNone};
        if (outcome.found) result.matching = detail::to_matching(lists, outcome.found->placement);
        expect_a_largest_of(result, oracle.all(&Oracle::is_fully_popular));
        EXPECT_TRUE(!outcome.found ||
                    oracle.is_witness(jobs_of(result.matching.value()), outcome.found->witness));
      },
      is_classical);
  EXPECT_GT(refused_in_loop, 0);
  EXPECT_GT(found_after_loop, 0);
}

TEST(SearchWithSeats, SaysUndecidedWithoutEffort) {
  int undecided = 0;
  for (const Sample& sample : load_samples("tagged.jsonl")) {
    const Result result = solve(sample.market(), {.rule = Rule::kFullyPopular, .effort = 0});
    undecided += result.status == Status::kUndecided ? 1 : 0;
    EXPECT_TRUE(result.status != Status::kUndecided || (!sample.one_seat_each() && !result.matching));
  }
  EXPECT_GT(undecided, 0);
}

std::set<std::pair<int, int>> pairs_in(const std::vector<Jobs>& matchings) {
  std::set<std::pair<int, int>> found;
  for (const Jobs& jobs : matchings) {
    for (int agent = 0; agent < static_cast<int>(jobs.size()); ++agent) {
      if (jobs[agent] != kUnplaced) found.emplace(agent, jobs[agent]);
    }
  }
  return found;
}

std::set<std::pair<int, int>> as_set(const std::vector<Pair>& pairs) {
  std::set<std::pair<int, int>> found;
  for (Pair pair : pairs) found.emplace(detail::id_of(pair.agent), detail::id_of(pair.job));
  return found;
}

void pair_questions_hold(const Sample& sample) {
  const Oracle oracle(sample);
  const Market market = sample.market();
  const PossiblePairs possible = pairs(market);
  const std::vector<Jobs> stable = oracle.all(&Oracle::is_stable);
  const std::vector<Jobs> popular =
      sample.one_seat_each() ? oracle.all(&Oracle::is_popular) : std::vector<Jobs>();
  EXPECT_EQ(as_set(possible.stable), pairs_in(stable));
  ASSERT_EQ(possible.popular.has_value(), sample.one_seat_each());
  EXPECT_EQ(as_set(possible.popular.value_or(std::vector<Pair>())), pairs_in(popular));

  Random random(1);
  SolveOptions demands{.rule = Rule::kStable};
  std::vector<Jobs> fitting = stable;
  for (auto [agent, job] : pairs_in(oracle.matchings())) {
    const Pair pair{agent_id(agent), job_id(job)};
    if (sample.one_seat_each()) {
      const Result forced = solve(market, {.rule = Rule::kPopular, .force = {pair}});
      ASSERT_EQ(forced.matching.has_value(), pairs_in(popular).contains({agent, job}));
      EXPECT_TRUE(!forced.matching || (forced.matching->job_of(pair.agent) == pair.job &&
                                       oracle.is_popular(jobs_of(*forced.matching))));
    }
    if (random.chance(0.5)) continue;
    const bool force = random.chance(0.3);
    (force ? demands.force : demands.forbid).push_back(pair);
    std::erase_if(fitting, [&](const Jobs& jobs) {
      return (jobs[detail::id_of(pair.agent)] == static_cast<int>(pair.job)) != force;
    });
    demands.optimal = random.chance(0.5) ? Optimal::kAgents : Optimal::kJobs;
    expect_best_stable(oracle, solve(market, demands), fitting);
  }
}

TEST(Pairs, HoldWithOneSeat) {
  check_property(random_samples({6, 5}), 1000, pair_questions_hold, is_strict_and_two_sided);
}
TEST(Pairs, HoldWithSeats) {
  check_property(random_samples({6, 4, 3}), 1000, pair_questions_hold, is_strict_and_two_sided);
}

void closest_holds(const Sample& sample) {
  const Oracle oracle(sample);
  std::vector<Jobs> candidates =
      oracle.all(sample.two_sided ? &Oracle::is_popular : &Oracle::is_pareto_optimal);
  for (Prefer prefer : {Prefer::kMargin, Prefer::kSize}) {
    if (prefer == Prefer::kSize) {
      std::erase_if(candidates, [most = largest(candidates)](const Jobs& jobs) { return size(jobs) < most; });
    }
    int least = kUnlisted;
    for (const Jobs& jobs : candidates) least = std::min(least, oracle.agent_margin(jobs));
    std::vector<Jobs> best = candidates;
    std::erase_if(best, [&](const Jobs& jobs) { return oracle.agent_margin(jobs) > least; });
    const Result result = solve(sample.market(), {.prefer = prefer});
    expect_a_largest_of(result, best);
    EXPECT_EQ(result.agent_margin, least);
    EXPECT_EQ(result.agent_margin_bound, least);
    const Result hasty = solve(sample.market(), {.prefer = prefer, .effort = 0});
    EXPECT_LE(hasty.agent_margin_bound, least);
    EXPECT_EQ(hasty.agent_margin, oracle.agent_margin(jobs_of(hasty.matching.value())));
  }
}

bool needs_no_lottery(const Sample& sample) { return !sample.two_sided || is_strict_and_two_sided(sample); }

TEST(Closest, IsOptimalWithOneSeat) {
  check_property(random_samples({7, 5}), 600, closest_holds, needs_no_lottery);
}
TEST(Closest, IsOptimalWithSeats) {
  check_property(random_samples({7, 3, 3}), 500, closest_holds, needs_no_lottery);
}
TEST(Closest, IsOptimalNearTheHardCases) {
  check_property(mutated_hard_samples(), 400, closest_holds, needs_no_lottery);
}
TEST(Closest, IsOptimalOnOneSide) {
  check_property(random_samples({.agents = 7, .jobs = 4, .seats = 2, .two_sided = false}), 400, closest_holds,
                 needs_no_lottery);
}
TEST(Closest, IsOptimalOnOneSideWithTies) {
  check_property(random_samples({.agents = 7, .jobs = 4, .ties = true, .two_sided = false}), 400,
                 closest_holds, needs_no_lottery);
}

// The optima were proved by another integer program, with a variable for each pair and witness value.
TEST(Closest, ProvesTheOptimaOfMidSizeMarkets) {
  const std::vector<std::uint32_t> optima{6, 47, 9};
  const std::vector<Sample> samples = load_samples("mid-size.jsonl");
  ASSERT_EQ(samples.size(), optima.size());
  for (std::size_t at = 0; at < samples.size(); ++at) {
    const Result result = solve(samples[at].market());
    EXPECT_EQ(result.agent_margin, optima[at]) << at;
    EXPECT_EQ(result.agent_margin_bound, optima[at]) << at;
  }
}

TEST(Closest, IsNeverWorseThanATextbookMatchingEvenWhenInterrupted) {
  const Market market = generate({.family = Family::kSkewed, .agents = 400, .seats = 4, .list_length = 6});
  const Result result = solve(market, {.on_progress = [](const Progress&) { return false; }});
  EXPECT_TRUE(result.interrupted);
  for (Rule rule : {Rule::kStable, Rule::kPopular}) {
    EXPECT_LE(result.agent_margin,
              verify(market, solve(market, {.rule = rule}).matching.value()).judgement.value().agent_margin);
  }
}

TEST(Paper, FigureOnePlacesFourFiveAndSix) {
  const Market market = read("../examples/paper.json");
  EXPECT_EQ(solve(market, {.rule = Rule::kStable}).matching.value().size(), 4);
  EXPECT_EQ(solve(market, {.rule = Rule::kFullyPopular}).matching.value().size(), 5);
  EXPECT_EQ(solve(market, {.rule = Rule::kPopular}).matching.value().size(), 6);
}

TEST(Paper, TheHalfIntegralMatchingLosesToNoMatching) {
  check_property(
      random_samples({6, 5}), 500,
      [](const Sample& sample) {
        const Oracle oracle(sample);
        const HalfIntegralMatching halves = popular_half_integral(sample.market());
        for (const Jobs& rival : oracle.matchings()) {
          ASSERT_LE(oracle.lead(rival, jobs_of(halves.upper)) + oracle.lead(rival, jobs_of(halves.lower)), 0);
        }
      },
      is_classical);
}

}  // namespace
}  // namespace popmatch::test
