#include "graph/heaviest.h"

#include <algorithm>
#include <cassert>

#include "base/groups.h"
#include "graph/matcher.h"

namespace popmatch::detail {
namespace {

/// Numbers the bins by price and then by id, so that those of one price within a range are a range again.
class ByPrice {
 public:
  ByPrice(const Prices& prices, int highest)
      : prices_(prices),
        stride_(size_of(prices) + 1),
        highest_(highest),
        before_(std::size_t{stride_} * (highest + 1)) {
    for (int price = 0; price <= highest; ++price) {
      for (Id bin : below(stride_)) {
        before_[index(price, bin)] = size_of(order_);
        if (bin < prices.size() && prices[bin] == price) order_.push_back(bin);
      }
    }
  }

  [[nodiscard]] Range within(Range bins, int price) const {
    if (price < 0 || price > highest_) return {};
    if (bins.size() == 1 && prices_[bins.first] != price) return {};
    return {before_[index(price, bins.first)], before_[index(price, bins.last)]};
  }
  [[nodiscard]] Id position(Id bin) const { return before_[index(prices_[bin], bin)]; }
  [[nodiscard]] const Array<Id>& order() const { return order_; }

 private:
  [[nodiscard]] std::size_t index(int price, Id bin) const {
    return static_cast<std::size_t>(price) * stride_ + bin;
  }

  const Prices& prices_;
  Id stride_;
  int highest_;
  Array<Id> before_;
  Array<Id> order_;
};

int largest_weight(const BidGraph& graph) {
  int largest = 0;
  for (const Bid& bid : graph.bids) largest = std::max(largest, bid.weight);
  return largest;
}

/// Matches along the bids that the prices meet exactly, then moves the prices by one.
void run_round(const BidGraph& graph, int highest_price, Heaviest& best, Work& work) {
  const ByPrice sorted(best.bin_price, highest_price);
  BinGraph tight;
  tight.start.reserve(graph.start.size());
  tight.room.reserve(graph.room.size());
  for (Id bin : sorted.order()) tight.room.push_back(graph.room[bin]);
  for (Id row : below(graph.row_count())) {
    for (Id at : graph.bids_of(row)) {
      const Range bins = sorted.within(graph.bids[at].bins, graph.bids[at].weight - best.row_price[row]);
      if (bins.size() > 0) tight.reaches.push_back(bins);
    }
    tight.end_row();
  }
  work.add(graph.bids.size() + 2 * graph.room.size() + graph.row_count());

  Matcher matcher(tight, work);
  for (Id row : below(graph.row_count())) {
    if (best.bin_of[row] != kNone) matcher.put(row, sorted.position(best.bin_of[row]));
  }
  matcher.maximise();
  for (Id row : below(graph.row_count())) {
    if (matcher.bins()[row] != kNone) best.bin_of[row] = sorted.order()[matcher.bins()[row]];
    if (matcher.reached_row(row)) --best.row_price[row];
  }
  for (Id position : below(graph.room.size())) {
    if (matcher.reached_bin(position)) ++best.bin_price[sorted.order()[position]];
  }
}

}  // namespace

Heaviest heaviest_matching(const BidGraph& graph, Work& work) {
  const int largest = largest_weight(graph);
  Heaviest best{Array<Id>(graph.row_count(), kNone),
                Prices(graph.row_count(), static_cast<std::uint8_t>(largest)), Prices(graph.room.size(), 0)};
  for (int round = 0; round < largest; ++round) run_round(graph, round, best, work);
  for (Id row : below(graph.row_count())) {
    if (best.bin_of[row] != kNone) best.weight += best.row_price[row] + best.bin_price[best.bin_of[row]];
  }
  assert(prices_prove_weight(graph, best));
  return best;
}

bool prices_prove_weight(const BidGraph& graph, const Heaviest& heaviest) {
  const ByPrice sorted(heaviest.bin_price, largest_weight(graph));
  std::uint64_t total = 0;
  for (Id bin : below(graph.room.size())) total += std::uint64_t{graph.room[bin]} * heaviest.bin_price[bin];
  for (Id row : below(graph.row_count())) {
    total += heaviest.row_price[row];
    for (Id at : graph.bids_of(row)) {
      for (int price = 0; price + heaviest.row_price[row] < graph.bids[at].weight; ++price) {
        if (sorted.within(graph.bids[at].bins, price).size() > 0) return false;
      }
    }
  }
  return total == heaviest.weight;
}

}  // namespace popmatch::detail
