// The flow engine on networks of any shape, against trying every flow.

#include <gtest/gtest.h>

#include "audit/prices.h"
#include "base/random.h"
#include "flow/circulation.h"

namespace popmatch::detail {
namespace {

std::vector<Flow> every_circulation(const Network& network) {
  const Face face(network);
  std::vector<Flow> found;
  for (Flow flow(network.arcs.size());;) {
    if (face.admits(flow)) found.push_back(flow);
    Id arc = 0;
    while (arc < flow.size() && ++flow[arc] > network.arcs[arc].upper) flow[arc++] = 0;
    if (arc == flow.size()) return found;
  }
}

void expect_starved(const Network& network, const Bits& nodes) {
  std::int64_t spare = 0;
  for (const Arc& arc : network.arcs) {
    if (nodes[arc.tail] != nodes[arc.head]) spare += nodes[arc.head] ? arc.upper : -std::int64_t{arc.lower};
  }
  EXPECT_LT(spare, 0);
}

TEST(Flow, IsBestByEachCostInTurnAndItsPricesProveIt) {
  Random random(6);
  int infeasible = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    Network network{2 + random.less_than(4), {}};
    while (network.arcs.size() < 7) {
      const Id tail = random.less_than(network.node_count);
      const Id upper = random.less_than(4);
      network.add_arc({tail, (tail + 1 + random.less_than(network.node_count - 1)) % network.node_count,
                       random.chance(0.15) ? (upper + 1) / 2 : 0, upper});
    }
    std::vector<Flow> left = every_circulation(network);
    Work work;
    Circulation engine(network, work);
    ASSERT_EQ(engine.make_feasible(), !left.empty()) << trial;
    if (left.empty()) {
      ++infeasible;
      expect_starved(network, engine.starved());
      continue;
    }
    Face face(network);
    for (Id spread : {3, 5000, 9}) {
      Array<int> costs(network.arcs.size());
      for (int& cost : costs) cost = static_cast<int>(random.less_than(spread) - spread / 2);
      const Cost cost = [&](Id arc) { return costs[arc]; };
      std::int64_t least = INT64_MAX;
      for (const Flow& flow : left) least = std::min(least, face.cost_of(cost, flow));
      std::erase_if(left, [&](const Flow& flow) { return face.cost_of(cost, flow) > least; });
      ASSERT_EQ(engine.minimise(cost), least) << trial;
      ASSERT_EQ(face.narrow(cost, engine.prices(0)), least) << trial;
      ASSERT_EQ(every_circulation(engine.network()), left) << trial;
    }
    engine.fix_forced_arcs();
    ASSERT_EQ(every_circulation(engine.network()), left) << trial;
  }
  EXPECT_GT(infeasible, 100);
}

}  // namespace

}  // namespace popmatch::detail
