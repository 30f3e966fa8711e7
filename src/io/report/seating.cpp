#include "report/seating.h"

#include <algorithm>

#include "base/words.h"

namespace popmatch::detail {

Seating::Seating(const Market& market, const Matching& matching)
    : market_(market), first_(std::size_t{matching.agent_count()} + 1) {
  const MarketData& data = data_of(market);
  const Lists& lists = data.lists;
  for_each_pair(matching, [&](Id agent, Id job) {
    seats_.push_back({agent, job, lists.agents.find(agent, job), data.constraints.pins.has(agent, job)});
    ++first_[agent + 1];
  });
  for (Id agent : below(matching.agent_count())) {
    first_[agent + 1] += first_[agent];
    std::sort(seats_.begin() + first_[agent], seats_.begin() + first_[agent + 1],
              [](const Seat& a, const Seat& b) {
                return std::pair(Id{a.pair}, a.job) < std::pair(Id{b.pair}, b.job);
              });
  }
  at_job_ = group(lists.jobs.count(), [&](auto emit) {
    for (Id at : below(seats_.size())) emit(seats_[at].job, at);
  });
  const auto slot_of = [&](Id at) {
    return seats_[at].pair == kNone ? kNone : Id{lists.slot_of(seats_[at].pair)};
  };

  for (Id job : below(lists.jobs.count())) {
    std::sort(at_job_.items.begin() + at_job_.start[job], at_job_.items.begin() + at_job_.start[job + 1],
              [&](Id a, Id b) { return std::pair(slot_of(a), a) < std::pair(slot_of(b), b); });
  }
}

const Tally& Seating::tally() const {
  if (tally_) return *tally_;
  std::vector<IdPair> pairs;
  for (const Seat& seat : seats_) pairs.emplace_back(seat.agent, seat.job);
  tally_ = std::make_shared<const Tally>(market(), PairSet(std::move(pairs)));
  return *tally_;
}

bool Seating::holds(Id agent, Id job) const {
  const auto own = of_agent(agent);
  return std::any_of(own.begin(), own.end(), [&](const Seat& seat) { return seat.job == job; });
}

bool Seating::is_closed(Id job) const { return load(job) == 0 && market().lists.bounds.is_closable(job); }

std::string Seating::rank_cell(const Seat& seat) const {
  if (seat.pair != kNone) return std::to_string(market().rank(seat.agent, seat.pair));
  return seat.is_pinned ? "" : std::string(kNotChosen);
}

std::string Seating::standing(const Seat& seat) const {
  if (seat.pair == kNone) return std::string(seat.is_pinned ? "pinned" : kNotChosen);
  return concat(ordinal(market().rank(seat.agent, seat.pair)), " choice", seat.is_pinned ? ", pinned" : "");
}

}  // namespace popmatch::detail
