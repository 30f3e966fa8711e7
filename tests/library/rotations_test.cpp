#include <gtest/gtest.h>
#include <set>

#include "market/market_data.h"
#include "stable/rotation_order.h"
#include "support/oracle.h"

namespace popmatch::test {
namespace {

/// Jobs like best the agents who like them least, which makes for many stable matchings.
Sample opposed_sample(Random& random) {
  Sample sample = random_samples({6, 5, 2})(random);
  for (int agent = 0; agent < sample.agents(); ++agent) {
    for (int job = 0; job < sample.jobs(); ++job) {
      const int liking = (agent + job) % sample.jobs() * 2 + draw(random, 3);
      sample.seats[job] = sample.jobs() < 4 ? 2 : 1;
      sample.agent_rank[agent][job] = liking * 16 + job;
      sample.job_rank[agent][job] = (20 - liking) * 16 + agent;
    }
  }
  return sample;
}

TEST(Rotations, TheirClosedSetsAreTheStableMatchings) {
  int with_needs = 0;
  const auto property = [&](const Sample& sample) {
    const Market market = sample.market();
    const detail::Lists& lists = detail::data_of(market).lists;
    const detail::PlainGraph graph(lists, true);
    detail::Work work;
    const detail::RotationOrder order = detail::order_rotations(graph, work);
    with_needs += order.needs.items.empty() ? 0 : 1;
    std::vector<Jobs> found;
    for (detail::Id set : detail::below(1U << order.count())) {
      Jobs jobs(sample.agents(), kUnplaced);
      for (detail::Edge edge : order.initial) jobs[graph.proposer_of(edge)] = static_cast<int>(edge.receiver);
      bool closed = true;
      for (detail::Id rotation : detail::below(order.count())) {
        if ((set >> rotation & 1) == 0) continue;
        for (detail::Id need : order.needs[rotation]) closed = closed && (set >> need & 1) != 0;
        for (const detail::Move& move : order.moves_of(rotation)) {
          jobs[move.proposer] = static_cast<int>(move.gained.receiver);
        }
      }
      if (closed) found.push_back(jobs);
    }
    EXPECT_EQ(std::multiset(found.begin(), found.end()), [&] {
      const std::vector<Jobs> stable = Oracle(sample).all(&Oracle::is_stable);
      return std::multiset(stable.begin(), stable.end());
    }());
  };
  check_property(opposed_sample, 500, property, is_strict_and_two_sided);
  EXPECT_GT(with_needs, 0);
}

}  // namespace

}  // namespace popmatch::test
