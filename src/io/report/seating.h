// A matching as the reports see it: who sits where, and on what grounds.
#pragma once

#include <span>
#include <string>

#include "base/groups.h"
#include "formats/not_chosen.h"
#include "market/tally.h"

namespace popmatch::detail {

struct Seat {
  Id agent;
  Id job;
  /// Of the market's lists. It is `kNone` for a pin that is not listed, and for a pair that nobody chose.
  PairId pair;
  bool is_pinned;

  [[nodiscard]] bool is_filled() const { return pair == kNone && !is_pinned; }
};

class Seating {
 public:
  /// The matching must have passed the audit.
  Seating(const Market& market, const Matching& matching);

  [[nodiscard]] const MarketData& market() const { return data_of(market_); }
  [[nodiscard]] const Array<Seat>& seats() const { return seats_; }
  /// Best first.
  [[nodiscard]] std::span<const Seat> of_agent(Id agent) const {
    return {seats_.data() + first_[agent], first_[agent + 1] - first_[agent]};
  }
  /// Indices of `seats()`, in the job's order.
  [[nodiscard]] std::span<const Id> at_job(Id job) const { return at_job_[job]; }
  [[nodiscard]] Id load(Id job) const { return at_job_.range(job).size(); }
  [[nodiscard]] bool holds(Id agent, Id job) const;

  /// For the constraints to look at. It is counted on first use.
  [[nodiscard]] const Tally& tally() const;
  /// Whether it has nobody, and a constraint would have to be met to give it anybody.
  [[nodiscard]] bool is_closed(Id job) const;

  /// For a table's cell: the rank, `kNotChosen`, or nothing.
  [[nodiscard]] std::string rank_cell(const Seat& seat) const;
  /// "2nd choice", "pinned" or "not chosen"
  [[nodiscard]] std::string standing(const Seat& seat) const;

 private:
  Market market_;
  Array<Seat> seats_;
  Array<Id> first_;
  Groups at_job_;
  mutable std::shared_ptr<const Tally> tally_;
};

}  // namespace popmatch::detail
