#include "graph/closure.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

/// Items that gain pay for the items that they need, along arcs of unlimited capacity. Arc 2k runs from
/// an item to its need k, and arc 2k + 1 runs back.
class ClosureFlow {
 public:
  ClosureFlow(const Groups& needs, const Array<std::int64_t>& cost, Work& work)
      : balance_(cost), head_(2 * needs.items.size()), spare_(2 * needs.items.size()), work_(work) {
    arcs_ = group(needs.count(), [&](auto emit) {
      for (Id item : below(needs.count())) {
        for (Id need : needs.range(item)) {
          const Id arc = 2 * need;
          head_[arc] = needs.items[need];
          head_[arc + 1] = item;
          spare_[arc] = INT64_MAX / 2;
          emit(item, arc);
          emit(needs.items[need], arc + 1);
        }
      }
    });
  }

  /// Labels the items by their distance from a gain that is left. Returns whether a cost is in reach.
  bool label() {
    depth_.assign(balance_.size(), kNone);
    queue_.clear();
    for (Id item : below(balance_.size())) {
      if (balance_[item] >= 0) continue;
      depth_[item] = 0;
      queue_.push_back(item);
    }
    bool cost_in_reach = false;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Id item = queue_[next];
      cost_in_reach = cost_in_reach || balance_[item] > 0;
      for (Id arc : arcs_[item]) {
        if (spare_[arc] == 0 || depth_[head_[arc]] != kNone) continue;
        depth_[head_[arc]] = depth_[item] + 1;
        queue_.push_back(head_[arc]);
      }
      work_.add(arcs_.range(item).size());
    }
    work_.add(balance_.size());
    return cost_in_reach;
  }

  void push_blocking_flow() {
    cursor_ = arcs_.start;
    for (Id source : below(balance_.size())) {
      while (balance_[source] < 0 && push_from(source)) continue;
    }
  }

  [[nodiscard]] Bits labelled() const {
    Bits set(balance_.size());
    for (Id item : queue_) set.set(item);
    return set;
  }

 private:
  bool push_from(Id source) {
    path_.clear();
    Id item = source;
    while (balance_[item] <= 0) {
      work_.add(1);
      if (cursor_[item] == arcs_.start[item + 1]) {
        if (path_.empty()) return false;
        item = head_[path_.back() ^ 1];
        path_.pop_back();
        ++cursor_[item];
      } else if (const Id arc = arcs_.items[cursor_[item]];
                 spare_[arc] > 0 && depth_[head_[arc]] == depth_[item] + 1) {
        path_.push_back(arc);
        item = head_[arc];
      } else {
        ++cursor_[item];
      }
    }
    std::int64_t amount = std::min(-balance_[source], balance_[item]);
    for (Id arc : path_) amount = std::min(amount, spare_[arc]);
    for (Id arc : path_) {
      spare_[arc] -= amount;
      spare_[arc ^ 1] += amount;
    }
    balance_[source] += amount;
    balance_[item] -= amount;
    return true;
  }

  Array<std::int64_t> balance_;
  Array<Id> head_;
  Array<std::int64_t> spare_;
  Work& work_;
  Groups arcs_;
  Array<Id> depth_, cursor_, queue_, path_;
};

}  // namespace

std::optional<Bits> cheapest_closed_set(const Groups& needs, const Array<std::int64_t>& cost, Work& work,
                                        std::uint64_t budget) {
  ClosureFlow flow(needs, cost, work);
  while (flow.label()) {
    if (!work.within(budget)) return std::nullopt;
    flow.push_blocking_flow();
  }
  return flow.labelled();
}

}  // namespace popmatch::detail
