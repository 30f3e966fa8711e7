// `verify` accepts no false claim. The oracle decides which claims are false.
#include <gtest/gtest.h>

#include "audit/faults.h"
#include "market/problem.h"
#include "market/refutation.h"
#include "report/lost_vote.h"
#include "support/oracle.h"

namespace popmatch::test {
namespace {

detail::Placement placement_in(const detail::MarketData& data, const Matching& matching) {
  return detail::locate_matching(data.lists, detail::Access::jobs(matching)).value();
}

const Jobs& any_matching(const Oracle& oracle, Random& random) {
  return oracle.matchings()[random.less_than(detail::size_of(oracle.matchings()))];
}

void judgements_hold(const Sample& sample) {
  const Oracle oracle(sample);
  const Market market = sample.market();
  const detail::MarketData& data = detail::data_of(market);
  Random random(2);
  for (int trial = 0; trial < 5; ++trial) {
    const Jobs jobs =
        trial == 0 ? jobs_of(solve(market, {.effort = 0}).matching.value()) : any_matching(oracle, random);
    const Judgement judged = verify(market, matching_of(jobs)).judgement.value();
    EXPECT_EQ(judged.blocking_pairs, oracle.blocking_pairs(jobs));
    EXPECT_EQ(judged.margin, oracle.margin(jobs));
    EXPECT_EQ(judged.agent_margin, oracle.agent_margin(jobs));
    EXPECT_EQ(judged.margin, oracle.lead(jobs_of(judged.rival.value_or(judged.matching)), jobs));
    EXPECT_EQ(judged.agent_margin,
              oracle.agent_lead(jobs_of(judged.agent_rival.value_or(judged.matching)), jobs));
    const auto story = [&](const Matching& rival, detail::Voters voters) {
      return jobs_of(
          to_matching(data.lists, smallest_winning_change(data.lists, placement_in(data, judged.matching),
                                                          placement_in(data, rival), voters)));
    };
    EXPECT_TRUE(!judged.rival || oracle.lead(story(*judged.rival, detail::Voters::kEverybody), jobs) > 0);
    EXPECT_TRUE(!judged.agent_rival ||
                oracle.agent_lead(story(*judged.agent_rival, detail::Voters::kAgents), jobs) > 0);

    const Jobs& other = any_matching(oracle, random);
    const Election election = elect(market, judged.matching, matching_of(other));
    EXPECT_EQ(election.everybody.lead(), oracle.lead(other, jobs));
    EXPECT_EQ(election.agents.lead(), oracle.agent_lead(other, jobs));
  }
}

TEST(Verify, JudgesStrictMarkets) {
  check_property(random_samples({.agents = 6, .jobs = 4, .seats = 3, .one_way = true}), 1000,
                 judgements_hold);
}
TEST(Verify, JudgesMarketsWithTies) {
  check_property(random_samples({.agents = 6, .jobs = 4, .seats = 3, .ties = true}), 1000, judgements_hold);
}
TEST(Verify, JudgesOneSidedMarkets) {
  check_property(random_samples({.agents = 6, .jobs = 4, .seats = 2, .ties = true, .two_sided = false}), 1000,
                 judgements_hold);
}

void corrupt_proof(Reason& reason, const Sample& sample, Random& random) {
  const auto proof = std::make_shared<detail::Refutation>(*reason.proof);
  detail::Deadlock& deadlock = proof->cases[random.less_than(detail::size_of(proof->cases))];
  const auto party = [&](bool is_job) {
    return detail::Party{is_job,
                         static_cast<detail::Id>(draw(random, is_job ? sample.jobs() : sample.agents()))};
  };
  const auto somewhere = deadlock.offers.begin() + random.less_than(detail::size_of(deadlock.offers));
  const bool by_job = random.chance(0.5);
  switch (draw(random, 5)) {
    case 0: deadlock.stuck = party(by_job); break;
    case 1:
      deadlock.offers.insert(
          somewhere, {party(by_job), party(!by_job).id, static_cast<detail::Round>(1 + draw(random, 3))});
      break;
    case 2: deadlock.assumed.push_back({party(false).id, by_job}); break;
    case 3: deadlock.offers.erase(somewhere, deadlock.offers.end()); break;
    default: proof->cases.resize(1);
  }
  reason.proof = proof;
}

void corrupt(Result& result, Sample& sample, Random& random) {
  const int agent = draw(random, sample.agents());
  const int job = draw(random, sample.jobs());
  const int kind = draw(random, 7);
  if (kind == 0) mutate(sample, random);
  if (kind == 1) sample.seats[job] = draw(random, 4);
  if (kind == 2 && result.matching) {
    result.matching->assign(agent_id(agent), random.chance(0.3) ? std::nullopt : std::optional(job_id(job)));
  }
  if (kind == 3 && result.witness) (*result.witness)[agent] = static_cast<std::int8_t>(draw(random, 5) - 2);
  if (kind == 4) result.options.rule = static_cast<Rule>(draw(random, 5));
  if (kind == 5 && result.agent_margin) result.agent_margin = draw(random, 3);
  if (!result.reason || kind < 2 || kind == 4) return;
  if (result.reason->proof) return corrupt_proof(*result.reason, sample, random);
  if (std::erase(result.reason->agents, agent_id(agent)) == 0) {
    result.reason->agents.push_back(agent_id(agent));
  }
}

void expect_true_claims(const Result& result, const Sample& sample) {
  const Oracle oracle(sample);
  const Rule rule = result.options.rule;
  if (result.reason && result.reason->checkable) {
    EXPECT_TRUE(oracle
                    .all(result.reason->kind == ReasonKind::kCrowded ? &Oracle::is_agent_popular
                                                                     : &Oracle::is_fully_popular)
                    .empty());
    EXPECT_TRUE(rule != Rule::kAgentPopular || result.reason->kind == ReasonKind::kCrowded);
  }
  EXPECT_TRUE(result.matching || rule == Rule::kFullyPopular || rule == Rule::kAgentPopular);
  if (!result.matching) return;
  const Jobs jobs = jobs_of(*result.matching);
  ASSERT_TRUE(oracle.admits(jobs));
  EXPECT_TRUE(!result.witness || oracle.is_witness(jobs, *result.witness));
  EXPECT_TRUE(!result.agent_margin || static_cast<int>(*result.agent_margin) == oracle.agent_margin(jobs));
  EXPECT_TRUE(rule != Rule::kStable || oracle.is_stable(jobs));
  EXPECT_TRUE(rule == Rule::kAgentPopular || rule == Rule::kStable || !sample.two_sided ||
              oracle.is_popular(jobs));
  EXPECT_TRUE((rule != Rule::kAgentPopular && rule != Rule::kFullyPopular) || oracle.is_agent_popular(jobs));
}

void check_corruptions(const Sampler& source, int count) {
  int accepted = 0;
  int rejected = 0;
  check_property(
      source, count,
      [&](const Sample& original) {
        Random random(original.market().pair_count());
        for (Rule rule : {Rule::kFullyPopular, Rule::kFullyPopular, Rule::kClosest, Rule::kPopular,
                          Rule::kStable, Rule::kAgentPopular}) {
          const Result honest = solve(original.market(), {.rule = rule});
          ASSERT_TRUE(verify(read_result(honest.market, {"saved", render(honest, {Format::kJson})})).valid());
          Result result = honest;
          Sample sample = original;
          for (int round = 0; round < 3; ++round) {
            corrupt(result, sample, random);
            result.market = sample.market();
            const bool valid = verify(result).valid();
            ++(valid ? accepted : rejected);
            if (valid) expect_true_claims(result, sample);
          }
        }
      },
      [](const Sample& sample) { return sample.agents() > 0 && is_strict_and_two_sided(sample); });
  EXPECT_GT(accepted, 0);
  EXPECT_GT(rejected, 0);
}

TEST(Verify, AcceptsNoFalseClaim) { check_corruptions(random_samples({6, 4, 2}), 400); }
TEST(Verify, AcceptsNoFalseClaimNearTheHardCases) { check_corruptions(mutated_hard_samples(), 300); }

bool has_a_proof(const Sample& sample) {
  if (!is_strict_and_two_sided(sample)) return false;
  const auto reason = solve(sample.market(), {.rule = Rule::kFullyPopular}).reason;
  return reason && reason->checkable;
}

// A proof that holds of one market is tried on its neighbours, many of which have a matching.
TEST(Verify, RejectsAProofWhereAMatchingExists) {
  int with_matching = 0;
  check_property(
      mutated_hard_samples(), 200,
      [&](const Sample& original) {
        Result result = solve(original.market(), {.rule = Rule::kFullyPopular});
        Random random(3);
        for (int trial = 0; trial < 30; ++trial) {
          Sample neighbour = original;
          mutate(neighbour, random);
          result.market = neighbour.market();
          if (solve(result.market, {.rule = Rule::kFullyPopular}).status != Status::kFound) continue;
          ++with_matching;
          EXPECT_FALSE(verify(result).valid());
        }
      },
      has_a_proof);
  EXPECT_GT(with_matching, 0);
}

}  // namespace
}  // namespace popmatch::test
