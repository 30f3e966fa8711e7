#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "base/array.h"

namespace popmatch::detail {

/// An agent and a job, which need not list each other.
using IdPair = std::pair<Id, Id>;

/// In order, and each once.
class PairSet {
 public:
  PairSet() = default;
  explicit PairSet(std::vector<IdPair> pairs) : pairs_(std::move(pairs)) {
    if (!std::is_sorted(pairs_.begin(), pairs_.end())) std::sort(pairs_.begin(), pairs_.end());
    pairs_.erase(std::unique(pairs_.begin(), pairs_.end()), pairs_.end());
  }

  [[nodiscard]] bool empty() const { return pairs_.empty(); }
  [[nodiscard]] Id size() const { return size_of(pairs_); }
  [[nodiscard]] auto begin() const { return pairs_.begin(); }
  [[nodiscard]] auto end() const { return pairs_.end(); }
  [[nodiscard]] bool has(Id agent, Id job) const {
    return std::binary_search(begin(), end(), IdPair{agent, job});
  }
  [[nodiscard]] std::span<const IdPair> of(Id agent) const {
    const auto first = std::lower_bound(begin(), end(), IdPair{agent, 0});
    return {pairs_.data() + (first - begin()),
            static_cast<std::size_t>(std::upper_bound(first, end(), IdPair{agent, kNone}) - first)};
  }

 private:
  std::vector<IdPair> pairs_;
};

}  // namespace popmatch::detail
