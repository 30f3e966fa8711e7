// Each algorithm of graph/ against trying everything.

#include <gtest/gtest.h>

#include "base/random.h"
#include "graph/closure.h"
#include "graph/heaviest.h"
#include "graph/joined_sets.h"
#include "graph/matcher.h"
#include "graph/strong_components.h"

namespace popmatch::detail {
namespace {

BidGraph random_bids(Random& random, int heaviest, bool single_bins) {
  BidGraph graph;
  graph.room.resize(1 + random.less_than(4));
  for (Id& room : graph.room) room = random.less_than(3);
  for (Id rows = random.less_than(7); rows > 0; --rows) {
    for (Id first = random.less_than(2), last = 0; first < graph.room.size();
         first = last + random.less_than(2)) {
      last = first + 1 + (single_bins ? 0 : random.less_than(size_of(graph.room) - first));
      graph.bid({first, last}, static_cast<int>(random.less_than(heaviest + 1)));
    }
    graph.end_row();
  }
  return graph;
}

/// -1 if the bins are overfull or out of reach.
int weight_of(const BidGraph& graph, const Array<Id>& bins) {
  Array<Id> room = graph.room;
  int weight = 0;
  for (Id row : below(bins.size())) {
    if (bins[row] >= room.size()) continue;
    int gain = 0;
    for (Id at : graph.bids_of(row)) {
      const Bid bid = graph.bids[at];
      if (bins[row] >= bid.bins.first && bins[row] < bid.bins.last) gain = bid.weight;
    }
    if (gain == 0 || room[bins[row]]-- == 0) return -1;
    weight += gain;
  }
  return weight;
}

int best_weight(const BidGraph& graph) {
  Array<Id> bins(graph.row_count());
  for (int best = 0;;) {
    best = std::max(best, weight_of(graph, bins));
    Id row = 0;
    while (row < bins.size() && ++bins[row] > graph.room.size()) bins[row++] = 0;
    if (row == bins.size()) return best;
  }
}

TEST(Graph, TheMatcherIsMaximum) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const bool greedy = trial % 2 == 0;
    const BidGraph bids = random_bids(random, 1, greedy);
    BinGraph graph{bids.start, {}, bids.room};
    for (Bid bid : bids.bids) graph.reaches.push_back(bid.bins);
    Work work;
    Matcher matcher(graph, work);
    if (greedy) matcher.start_greedily();
    matcher.maximise();
    ASSERT_EQ(weight_of(bids, matcher.bins()), best_weight(bids)) << trial;
  }
}

TEST(Graph, TheHeaviestMatchingIsProvedByItsPricesAndByNoLowerOnes) {
  Random random(2);
  for (int trial = 0; trial < 400; ++trial) {
    const BidGraph graph = random_bids(random, 4, false);
    Work work;
    Heaviest found = heaviest_matching(graph, work);
    ASSERT_EQ(weight_of(graph, found.bin_of), best_weight(graph)) << trial;
    ASSERT_EQ(found.weight, best_weight(graph));
    ASSERT_TRUE(prices_prove_weight(graph, found));
    for (std::uint8_t& price : found.row_price) {
      if (price == 0) continue;
      --price;
      --found.weight;
      ASSERT_FALSE(prices_prove_weight(graph, found));
    }
  }
}

Groups random_arcs(Random& random, Id count) {
  Groups arcs{{0}, {}};
  while (arcs.count() < count) {
    for (Id left = random.less_than(3); left > 0; --left) arcs.items.push_back(random.less_than(count));
    arcs.start.push_back(size_of(arcs.items));
  }
  return arcs;
}

TEST(Graph, TheClosedSetIsCheapest) {
  Random random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const Groups needs = random_arcs(random, 1 + random.less_than(8));
    Array<std::int64_t> cost(needs.count());
    for (std::int64_t& each : cost) each = std::int64_t{random.less_than(11)} - 5;
    const auto cost_of = [&](auto holds) {
      std::int64_t total = 0;
      for (Id item : below(needs.count())) {
        if (holds(item)) {
          total += std::all_of(needs[item].begin(), needs[item].end(), holds) ? cost[item] : 1000;
        }
      }
      return total;
    };
    std::int64_t least = 0;
    for (Id set : below(1U << needs.count())) {
      least = std::min(least, cost_of([&](Id item) { return (set >> item & 1) != 0; }));
    }
    Work work;
    const Bits found = cheapest_closed_set(needs, cost, work, UINT64_MAX).value();
    ASSERT_EQ(cost_of([&](Id item) { return found[item]; }), least) << trial;
  }
}

TEST(Graph, ComponentsAreThoseThatReachEachOther) {
  Random random(4);
  for (int trial = 0; trial < 400; ++trial) {
    const Groups arcs = random_arcs(random, 1 + random.less_than(9));
    Array<Id> reach(arcs.count());
    Array<Id> linked(arcs.count());
    JoinedSets joined(arcs.count());
    for (Id step : below(arcs.count() * (arcs.count() + 1))) {
      const Id node = step % arcs.count();
      reach[node] |= 1U << node;
      linked[node] |= 1U << node;
      for (Id next : arcs[node]) {
        reach[node] |= reach[next];
        linked[node] = linked[next] |= linked[node];
        joined.join_into(joined.find(node), next);
      }
    }
    const Array<Id> component = strong_components(arcs);
    for (Id a : below(arcs.count())) {
      for (Id b : below(arcs.count())) {
        ASSERT_EQ(component[a] == component[b], reach[a] == reach[b]) << trial;
        ASSERT_EQ(joined.find(a) == joined.find(b), linked[a] == linked[b]) << trial;
      }
    }
  }
}

}  // namespace

}  // namespace popmatch::detail
