#include "audit/margins.h"

#include <algorithm>

#include "audit/holders.h"
#include "market/problem.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

/// One bin for each holder's seat, from best to worst, then one for all of the job's empty seats.
class SeatBins {
 public:
  SeatBins(const Lists& lists, Groups holders) : lists_(lists), holders_(std::move(holders)) {}

  /// The job's held seats, cut where their holders start to be tied with `slot`, and worse than it.
  struct Cuts {
    Id first, tied, worse, empty;
  };
  [[nodiscard]] Cuts cuts(Id job, SlotId slot) const {
    const auto held = holders_[job];
    const auto [tied, worse] = std::equal_range(held.begin(), held.end(), slot, [&](Id a, Id b) {
      return lists_.jobs.level(a) < lists_.jobs.level(b);
    });
    const Id first = holders_.start[job] + job;
    return {first, first + static_cast<Id>(tied - held.begin()),
            first + static_cast<Id>(worse - held.begin()), first + size_of(held)};
  }

  [[nodiscard]] Id bin_of_holder(Id job, SlotId slot) const {
    const auto held = holders_[job];
    return holders_.start[job] + job +
           static_cast<Id>(std::lower_bound(held.begin(), held.end(), slot) - held.begin());
  }

  /// Calls `visit(job, room)` for each bin in turn; `empty` gives each job's empty seats.
  template <class Visit>
  void for_each_bin(const Array<Id>& empty, Visit visit) const {
    for (Id job : below(holders_.count())) {
      for (Id left = holders_.range(job).size(); left > 0; --left) visit(job, 1);
      visit(job, empty[job]);
    }
  }

 private:
  const Lists& lists_;
  Groups holders_;
};

Array<Id> empty_seats(const Lists& lists, const Placement& placement) {
  Array<Id> empty = lists.seats;
  for (PairId pair : placement) {
    if (pair != kNone) --empty[lists.job_of(pair)];
  }
  return empty;
}

/// `base` is the weight of a seat whose holder is better than the newcomer.
void bid_for_seats(BidGraph& graph, SeatBins::Cuts cuts, int base) {
  graph.bid({cuts.first, cuts.tied}, base);
  graph.bid({cuts.tied, cuts.worse}, base + 1);
  graph.bid({cuts.worse, cuts.empty}, base + 2);
  graph.bid({cuts.empty, cuts.empty + 1}, base + 1);
}

BidGraph agents_bids(const Lists& lists, const Placement& placement) {
  BidGraph graph;
  graph.room = lists.seats;
  graph.start.reserve(placement.size() + 1);
  for (Id agent : below(placement.size())) {
    for (PairId pair : lists.agents.entries(agent)) {
      const int weight = lists.agents.vote(pair, placement[agent]) + (placement[agent] == kNone ? 0 : 1);
      if (weight == 0) break;
      graph.bid({lists.job_of(pair), lists.job_of(pair) + 1}, weight);
    }
    graph.end_row();
  }
  return graph;
}

BidGraph everybodys_bids(const Lists& lists, const Placement& placement, Array<Id>& job_of_bin) {
  const SeatBins bins(lists, holders_of(lists, placement));
  BidGraph graph;
  bins.for_each_bin(empty_seats(lists, placement), [&](Id job, Id room) {
    job_of_bin.push_back(job);
    graph.room.push_back(room);
  });
  for (Id agent : below(placement.size())) {
    const Id held = placement[agent];
    for (PairId pair : lists.agents.entries(agent)) {
      const Id job = lists.job_of(pair);
      if (pair == held) {
        const Id own = bins.bin_of_holder(job, lists.slot_of(pair));
        graph.bid({own, own + 1}, 2);
      } else {
        const int base = lists.agents.vote(pair, held) + (held == kNone ? 0 : 1);
        bid_for_seats(graph, bins.cuts(job, lists.slot_of(pair)), base);
      }
    }
    graph.end_row();
  }
  return graph;
}

Challenge to_challenge(Heaviest best, std::uint64_t matched_ends) {
  return {static_cast<Id>(best.weight - std::min(best.weight, matched_ends)), {}, std::move(best.bin_price)};
}

}  // namespace

Challenge challenge_by_agents(const Lists& lists, const Placement& placement, Work& work) {
  return to_challenge(heaviest_matching(agents_bids(lists, placement), work), placed_count(placement));
}

Challenge proved_margin(const Lists& lists, const Placement& placement, Voters voters) {
  const bool seats_vote = voters == Voters::kEverybody && lists.seats_vote;
  Array<Id> job_of_bin;
  const BidGraph graph =
      seats_vote ? everybodys_bids(lists, placement, job_of_bin) : agents_bids(lists, placement);
  Work work;
  Heaviest best = heaviest_matching(graph, work);
  const bool none_is_better = prices_prove_weight(graph, best);
  std::vector<Id> jobs(best.bin_of.begin(), best.bin_of.end());
  Challenge challenge =
      to_challenge(std::move(best), std::uint64_t{placed_count(placement)} * (seats_vote ? 2 : 1));
  for (Id& bin : jobs) {
    if (seats_vote && bin != kNone) bin = job_of_bin[bin];
  }

  auto rival = locate_matching(lists, jobs);
  if (!none_is_better || !rival ||
      votes_of(hold_election(lists, placement, *rival), voters).lead() != challenge.margin) {
    throw InternalError("a margin and its rival do not agree");
  }
  challenge.rival = std::move(*rival);
  return challenge;
}

}  // namespace popmatch::detail
