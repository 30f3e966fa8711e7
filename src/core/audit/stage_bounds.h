// What prices prove about the stages of a result (docs/certificates.md). It counts pairs straight from the
// market's quotas, in exact arithmetic, and leaves out teams and all that depends on a job being open. That
// only adds rivals, so every bound holds.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "base/wide.h"
#include "market/market_data.h"
#include "market/stage_prices.h"

namespace popmatch::detail {

/// A pair that some matching may have.
struct PossiblePair {
  Id agent;
  Id job;
  /// 0 for a pin that was not listed.
  Id rank;
  bool is_pinned;
};

/// What a stage makes least: a cost for each pair, and one for the count of each of some rows.
struct StageMeasure {
  std::string name;
  /// Either may be empty.
  std::function<int(const PossiblePair&)> of_pair{};
  std::function<std::int64_t(std::int64_t count)> of_count{};
  std::vector<StagePrices::Row> rows{};
};

/// The matchings that are no worse than one of them in the stages so far.
class StageRivals {
 public:
  /// They lie within the rank limit. `own`, if there is one, must be one of them.
  StageRivals(const MarketData& market, Id rank_limit, const Matching* own);

  /// Of the own matching.
  [[nodiscard]] std::int64_t value_of(const StageMeasure& measure);
  /// No rival has a lower value. It is `INT64_MAX` if the prices name a row that no rival can meet.
  [[nodiscard]] std::int64_t bound_of(const StageMeasure& measure, const StagePrices& prices);
  /// The same. Afterwards only those rivals are left that the prices allow to be as good as the own matching.
  std::int64_t narrow(StageMeasure measure, const StagePrices& prices);
  /// Rules out the pairs that pass the test. The own matching must have none of them.
  void close(const std::function<bool(const PossiblePair&)>& is_ruled_out);

  /// Calls `visit(pair, is_open, is_held)`. A pair is open if some rivals may have it and others not.
  template <class Visit>
  void for_each_pair(Visit visit) const {
    for (Id at : below(pairs_.size())) visit(pairs_[at], state_[at] == State::kOpen, is_held_[at]);
  }

 private:
  enum class State : std::uint8_t { kOpen, kNever, kAlways };

  struct Count {
    Array<Id> pairs{};
    std::int64_t least = 0;
    std::int64_t most = 0;
  };

  /// The sum that gives a bound, times the denominator, with what each pair and each row adds to it.
  struct Pricing {
    struct Term {
      Count* count = nullptr;
      Wide price = 0;
      std::vector<std::pair<const StageMeasure*, Wide>> curves{};

      [[nodiscard]] Wide cost_at(std::int64_t count) const;
      [[nodiscard]] Wide least_cost() const;
    };
    std::vector<Term> terms;
    std::vector<Wide> reduced;
    Wide total = 0;
    bool has_no_rival = false;
  };

  /// Makes the row on first use, and returns its index. One that counts no pairs of this market is empty.
  Id index_of(StagePrices::Row row);
  Count make_count(StagePrices::Row row) const;
  [[nodiscard]] bool is_surely_open(Id job) const;
  void fit_to_pairs(Count& count) const;
  Pricing price(const StageMeasure& measure, const StagePrices& prices);

  const MarketData& market_;
  /// Agent by agent.
  Array<PossiblePair> pairs_;
  Array<Id> first_of_agent_{0};
  Groups of_job_;
  Array<State> state_;
  Bits is_held_;
  std::deque<Count> counts_;
  Array<Id> of_places_;
  Array<Id> of_seats_;
  std::map<StagePrices::Row, Id> of_quotas_;
  /// The earlier stages, each with the own matching's value.
  std::vector<std::pair<StageMeasure, std::int64_t>> earlier_;
};

}  // namespace popmatch::detail
