// Who proposes next. Deferred acceptance ends alike in any order, so this one is chosen for the cache:
// proposers are served in batches, and the next few are known early enough to fetch what they will need.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>

#include "stable/proposal_graph.h"

namespace popmatch::detail {

template <ProposalGraph Graph>
class ProposerQueue {
 public:
  /// Everybody starts in the queue.
  explicit ProposerQueue(const Graph& graph)
      : graph_(graph), is_large_(graph.proposer_count() > kNewcomersABatch) {
    for (Array<Id>* batch : {&serving_, &waiting_}) {
      batch->reserve(std::min(kNewcomersABatch, graph.proposer_count()));
    }
  }

  void push(Id proposer) {
    waiting_.push_back(proposer);
    graph_.prefetch_list(proposer);
  }

  /// Calls `take_turn(proposer)` until the queue is empty, or until it returns false. The arrays are the
  /// engine's, and are only prefetched.
  template <class Proposers, class Receivers, class TakeTurn>
  [[gnu::always_inline]] bool serve(const Proposers& proposers, const Receivers& receivers,
                                    TakeTurn take_turn) {
    while (!waiting_.empty() || started_ < graph_.proposer_count()) {
      start_batch();
      // The last batches are short, and would otherwise meet each cache miss by itself.
      for (std::size_t at = 0; is_large_ && at < std::min(2 * kAhead, serving_.size()); ++at) {
        prefetch(&proposers[serving_[at]]);
        graph_.prefetch_edges(serving_[at]);
      }
      for (std::size_t at = 0; at < serving_.size(); ++at) {
        if (is_large_) prefetch_for(at, proposers, receivers);
        if (!take_turn(serving_[at])) return false;
      }
    }
    return true;
  }

 private:
  /// In turns. A load from memory that is begun this far ahead has arrived when its turn comes.
  static constexpr std::size_t kAhead = 8;
  /// Few enough that those who are turned away come back while their lists are still in the cache.
  static constexpr Id kNewcomersABatch = 256;

  void start_batch() {
    serving_.swap(waiting_);
    waiting_.clear();
    const bool rest_may_start =
        started_ > graph_.head_start() || (started_ == graph_.head_start() && serving_.empty());
    const Id newcomers = std::min(
        kNewcomersABatch, (rest_may_start ? graph_.proposer_count() : graph_.head_start()) - started_);
    serving_.resize(serving_.size() + newcomers);
    std::iota(serving_.end() - newcomers, serving_.end(), std::exchange(started_, started_ + newcomers));
  }

  /// Three proposers ahead, each a step further along the chain of loads that its turn will need.
  template <class Proposers, class Receivers>
  [[gnu::always_inline]] void prefetch_for(std::size_t now, const Proposers& proposers,
                                           const Receivers& receivers) const {
    const auto ahead = [&](std::size_t steps) {
      return serving_[std::min(now + steps * kAhead, serving_.size() - 1)];
    };
    prefetch(&proposers[ahead(3)]);
    graph_.prefetch_list(ahead(3));
    graph_.prefetch_edges(ahead(2));
    const auto list = graph_.list(ahead(1));
    const Id next = proposers[ahead(1)].tried;
    for (Id at : Range{next, std::max(next, std::min(next + 3, list.size()))}) {
      prefetch(&receivers[list[at].receiver]);
    }
  }

  const Graph& graph_;
  bool is_large_;
  Array<Id> serving_;
  Array<Id> waiting_;
  /// The proposers below this have had their first turn.
  Id started_ = 0;
};

}  // namespace popmatch::detail
