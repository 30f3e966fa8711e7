// Every statement of --why against the market and the matching.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "market/lottery.h"
#include "report/outcomes.h"
#include "support/oracle.h"

namespace popmatch::test {
namespace {

using detail::Refusal;
using Kind = Refusal::Kind;

struct Case {
  const Sample& sample;
  const Oracle& oracle;
  const Result& result;
  Jobs jobs;
  bool jobs_count;

  [[nodiscard]] std::uint64_t ticket(int agent) const {
    return detail::draw_ticket(result.options.seed, detail::TicketFor::kAgent,
                               result.market.name(agent_id(agent)));
  }

  [[nodiscard]] bool holders_are(int job, const std::function<bool(int)>& fit) const {
    for (int agent = 0; agent < sample.agents(); ++agent) {
      if (jobs[agent] == job && !fit(agent)) return false;
    }
    return true;
  }

  void expect_move(int agent, int job, const Refusal& refusal) const {
    Jobs moved = jobs;
    moved.at(refusal.holder) = kUnplaced;
    moved[agent] = job;
    EXPECT_EQ(refusal.votes.lead(), jobs_count ? oracle.lead(moved, jobs) : oracle.agent_lead(moved, jobs));
    EXPECT_LE(refusal.votes.lead(), 0);
    EXPECT_EQ(refusal.blocks,
              jobs_count && sample.job_rank[agent][job] < sample.job_rank[refusal.holder][job]);
  }

  [[nodiscard]] bool rank_alike(int agent, int twin) const {
    const auto tiers = [&](int either) {
      auto ranking = result.market.ranking(agent_id(either));
      for (auto& tie : ranking) std::sort(tie.begin(), tie.end());
      return ranking;
    };
    return tiers(agent) == tiers(twin);
  }

  void expect_true(int agent, const Refusal& refusal) const {
    const auto job = static_cast<int>(refusal.job);
    const auto holder = static_cast<int>(refusal.holder);
    const auto rank = [&](int anyone) { return sample.job_rank[anyone][job]; };
    ASSERT_EQ(refusal.kind == Kind::kClosed, sample.seats[job] == 0);
    if (refusal.kind == Kind::kClosed) return;
    ASSERT_EQ(refusal.kind == Kind::kNotListed, !sample.is_pair(agent, job));
    if (refusal.kind == Kind::kNotListed) return;
    ASSERT_EQ(std::count(jobs.begin(), jobs.end(), job), sample.seats[job]);
    ASSERT_EQ(jobs.at(holder), job);
    EXPECT_EQ(refusal.kind == Kind::kOutranked,
              jobs_count && holders_are(job, [&](int each) { return rank(each) < rank(agent); }));
    if (refusal.kind == Kind::kLostTie) {
      EXPECT_EQ(rank(holder), rank(agent));
      EXPECT_TRUE(holders_are(job, [&](int each) {
        return std::pair(rank(each), ticket(each)) < std::pair(rank(agent), ticket(agent));
      }));
    }
    EXPECT_TRUE(refusal.kind != Kind::kLostToTwin || (!jobs_count && rank_alike(agent, holder)));
    if (refusal.kind == Kind::kMove) expect_move(agent, job, refusal);
  }

  void expect_true_of_job(int job, const detail::Outcomes& outcomes) const {
    const std::string text = as_plain_text(outcomes.explain(result.market.name(job_id(job))).at(0));
    const auto says = [&](const std::string& words) { return text.find(words) != std::string::npos; };
    const auto filled = std::count(jobs.begin(), jobs.end(), job);
    EXPECT_EQ(says("is closed"), sample.seats[job] == 0);
    EXPECT_EQ(says(" empty."), filled < sample.seats[job]);
    EXPECT_FALSE(says("would rather have it"));
    bool others_chose = false;
    for (int agent = 0; agent < sample.agents(); ++agent) {
      EXPECT_EQ(says("a" + std::to_string(agent) + " (their"), jobs[agent] == job);
      others_chose = others_chose || (jobs[agent] != job && sample.agent_rank[agent][job] != kUnlisted);
    }
    EXPECT_EQ(says(" Nobody "), filled < sample.seats[job] && !others_chose);
  }
};

void check_statements(Shape shape, const std::set<Kind>& expected) {
  std::set<Kind> seen;
  check_property(random_samples(shape), 500, [&](const Sample& sample) {
    const Oracle oracle(sample);
    for (Rule rule : {Rule::kClosest, Rule::kAgentPopular, Rule::kPopular, Rule::kStable}) {
      if (!sample.two_sided && rule == Rule::kPopular) break;
      const Result result = solve(sample.market(), {.rule = rule, .seed = 5, .effort = 0});
      if (!result.matching) continue;
      const Case each{sample, oracle, result, jobs_of(*result.matching),
                      sample.two_sided && rule != Rule::kAgentPopular};
      const detail::Outcomes outcomes(result.market, *result.matching, detail::grounds_of(result));
      for (int agent = 0; agent < sample.agents(); ++agent) {
        std::multiset<int> preferred;
        std::multiset<int> explained;
        for (int job = 0; job < sample.jobs(); ++job) {
          if (oracle.agent_vote(agent, job, each.jobs[agent]) > 0) preferred.insert(job);
        }
        for (const Refusal& refusal : outcomes.refusals(agent)) {
          each.expect_true(agent, refusal);
          explained.insert(static_cast<int>(refusal.job));
          seen.insert(refusal.kind);
        }
        EXPECT_EQ(explained, preferred);
      }
      for (int job = 0; job < sample.jobs(); ++job) each.expect_true_of_job(job, outcomes);
    }
  });
  EXPECT_TRUE(std::includes(seen.begin(), seen.end(), expected.begin(), expected.end()));
}

TEST(Why, IsTrueWhenStrict) {
  check_statements({.agents = 6, .jobs = 4, .seats = 2, .one_way = true},
                   {Kind::kClosed, Kind::kNotListed, Kind::kOutranked, Kind::kMove});
}
TEST(Why, IsTrueWithTies) {
  check_statements({.agents = 6, .jobs = 4, .seats = 2, .ties = true, .one_way = true}, {Kind::kLostTie});
}
TEST(Why, IsTrueOnOneSide) {
  check_statements({.agents = 6, .jobs = 3, .seats = 2, .two_sided = false},
                   {Kind::kLostToTwin, Kind::kMove});
}

}  // namespace
}  // namespace popmatch::test
