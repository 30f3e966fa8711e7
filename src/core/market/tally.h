// What a constraint looks at when it judges some pairs, and where it says what is wrong with them.
#pragma once

#include <map>
#include <memory>
#include <typeindex>

#include "base/error_list.h"
#include "market/market_data.h"

namespace popmatch::detail {

class Tally {
 public:
  enum class Of {
    kMatching,
    /// More pairs may follow, so nothing can yet be too few.
    kPinsAlone,
  };

  /// The pairs must be of the market's agents and jobs. The market must outlive this.
  Tally(const MarketData& market, PairSet pairs, Of what = Of::kMatching)
      : market(market),
        pairs(std::move(pairs)),
        is_whole(what == Of::kMatching),
        load_(market.stated_seats.size()),
        pools_(market.lists.bounds.pools.size()) {
    for (const auto& [agent, job] : this->pairs) ++load_[job];
    for (Id job : below(load_.size())) {
      const Id pool = market.lists.bounds.pool_of(job);
      if (pool == kNone || load_[job] == 0) continue;
      pools_[pool].agents += load_[job];
      ++pools_[pool].open;
    }
  }

  const MarketData& market;
  const PairSet pairs;
  const bool is_whole;

  /// How many agents the job has.
  [[nodiscard]] Id load(Id job) const { return load_[job]; }
  [[nodiscard]] bool is_full(Id job) const { return load_[job] >= market.stated_seats[job]; }

  struct PoolLoad {
    Id agents = 0;
    /// Its jobs that have anybody.
    Id open = 0;
  };
  /// For explanations. A check counts for itself, since this rests on the bounds.
  [[nodiscard]] PoolLoad load_of_pool(Id pool) const { return pools_[pool]; }

  /// What a constraint works out from these pairs for its explanations. It is made on first use.
  template <class Study>
  [[nodiscard]] const Study& study() const {
    std::shared_ptr<const void>& made = studies_[typeid(Study)];
    if (!made) made = std::make_shared<const Study>(*this);
    return *static_cast<const Study*>(made.get());
  }

  [[nodiscard]] std::string quoted_agent(Id agent) const { return in_quotes(market.agent_names[agent]); }
  [[nodiscard]] std::string quoted_job(Id job) const { return in_quotes(market.job_names[job]); }

 private:
  Array<Id> load_;
  std::vector<PoolLoad> pools_;
  mutable std::map<std::type_index, std::shared_ptr<const void>> studies_;
};

/// The first few reasons why some pairs are no matching of the market.
class Faults {
 public:
  template <class... Parts>
  void add(const Parts&... parts) {
    if (!is_full()) lines_.push_back(concat(parts...));
  }

  [[nodiscard]] bool is_full() const { return lines_.size() >= ErrorList::kMostShown; }
  std::vector<std::string> take() && { return std::move(lines_); }

 private:
  std::vector<std::string> lines_;
};

}  // namespace popmatch::detail
