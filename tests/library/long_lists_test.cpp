// Markets whose lists are long enough for the solvers to leave pairs out, against the Hungarian method.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "market/market_data.h"
#include "rules/best_few.h"
#include "support/sample.h"

namespace popmatch::test {
namespace {

using CostMatrix = std::vector<std::vector<long>>;

/// Each row gets a column of its own. There are at least as many columns as rows.
long cheapest_assignment(const CostMatrix& cost) {
  constexpr long kFar = 1'000'000'000;
  const std::size_t none = cost[0].size();
  std::vector<long> row_price(cost.size());
  std::vector<long> column_price(none + 1);
  std::vector<std::size_t> holder(none + 1, cost.size());
  for (std::size_t row = 0; row < cost.size(); ++row) {
    std::vector<long> distance(none + 1, kFar);
    std::vector<std::size_t> before(none + 1);
    std::vector<bool> is_done(none + 1);
    std::size_t column = none;
    for (holder[none] = row; holder[column] != cost.size();) {
      is_done[column] = true;
      std::size_t nearest = none;
      for (std::size_t other = 0; other < none; ++other) {
        if (is_done[other]) continue;
        const long reduced = cost[holder[column]][other] - row_price[holder[column]] - column_price[other];
        if (reduced < distance[other]) before[other] = column;
        distance[other] = std::min(distance[other], reduced);
        if (nearest == none || distance[other] < distance[nearest]) nearest = other;
      }
      const long step = distance[nearest];
      for (std::size_t other = 0; other <= none; ++other) {
        if (is_done[other]) row_price[holder[other]] += step;
        (is_done[other] ? column_price : distance)[other] -= step;
      }
      column = nearest;
    }
    for (; column != none; column = before[column]) holder[column] = holder[before[column]];
  }
  return -column_price[none];
}

/// Everybody lists every job, by a taste that is their own or, by `agreement`, everybody's.
Sample with_complete_lists(int agents, int jobs, unsigned agreement, Random& random) {
  Sample sample{.agent_rank = {}, .job_rank = {}, .seats = std::vector<int>(jobs, 1), .two_sided = false};
  for (int agent = 0; agent < agents; ++agent) {
    std::vector<unsigned> dislike(jobs);
    for (int job = 0; job < jobs; ++job) dislike[job] = agreement * job + random.less_than(100 * jobs);
    std::vector<int> order(jobs);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return dislike[a] < dislike[b]; });
    std::vector<int>& ranks = sample.agent_rank.emplace_back(jobs);
    for (int at = 0; at < jobs; ++at) ranks[order[at]] = at + 1;
  }
  sample.job_rank = sample.agent_rank;
  return sample;
}

long least_total_rank(const Sample& sample) {
  const bool agents_are_rows = sample.agents() <= sample.jobs();
  CostMatrix cost(std::min(sample.agents(), sample.jobs()));
  for (int agent = 0; agent < sample.agents(); ++agent) {
    for (int job = 0; job < sample.jobs(); ++job) {
      cost[agents_are_rows ? agent : job].push_back(sample.agent_rank[agent][job]);
    }
  }
  return cheapest_assignment(cost);
}

TEST(LongLists, TheLeastTotalRankIsThatOfTheHungarianMethod) {
  Random random(1);
  int with_best_few_enough = 0;
  int with_best_few_too_few = 0;
  for (unsigned agreement : {0, 0, 0, 1, 1, 2, 2, 30, 400}) {
    for (int agents : {256, 270}) {
      const Sample sample = with_complete_lists(agents, 256, agreement, random);
      const Market market = sample.market();
      const Matching matching = solve(market, {.rule = Rule::kLeastRank}).matching.value();
      const Ranks ranks = ranks_of(market, matching);
      EXPECT_EQ(matching.size(), 256U);
      EXPECT_EQ(static_cast<long>(ranks.total), least_total_rank(sample)) << agreement << " " << agents;
      if (!detail::best_few_pairs(detail::data_of(market).lists)) continue;
      ++(ranks.worst <= 8 ? with_best_few_enough : with_best_few_too_few);
    }
  }
  EXPECT_GT(with_best_few_enough, 0);
  EXPECT_GT(with_best_few_too_few, 0);
}

TEST(LongLists, TheOrderOfTheRowsStillDoesNotMatter) {
  Random random(2);
  for (Rule rule : {Rule::kLeastRank, Rule::kGenerous, Rule::kRankMaximal}) {
    for (unsigned agreement : {0, 60}) {
      const Sample sample = with_complete_lists(70, 64, agreement, random);
      const auto pairs_by_name = [&](const Market& market) {
        const Matching matching = solve(market, {.rule = rule}).matching.value();
        std::set<std::pair<std::string, std::string>> pairs;
        for (std::uint32_t agent = 0; agent < market.agent_count(); ++agent) {
          const auto job = matching.job_of(AgentId{agent});
          if (job) pairs.emplace(market.name(AgentId{agent}), market.name(*job));
        }
        return pairs;
      };
      EXPECT_EQ(pairs_by_name(sample.market()), pairs_by_name(sample.market(&random)));
    }
  }
}

}  // namespace
}  // namespace popmatch::test
