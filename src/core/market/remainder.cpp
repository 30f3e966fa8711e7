#include "market/remainder.h"

#include <algorithm>

namespace popmatch::detail {

namespace {

/// Takes one from a bound, unless there is no such bound or nothing is left of it.
void take_one(Id& bound) {
  if (bound != kNone && bound > 0) --bound;
}

class Settler {
 public:
  Settler(const MarketData& market, Bits& keep)
      : lists_(market.lists),
        stated_(market.constraints),
        keep_(keep),
        rest_{.settled = {}, .seats = market.stated_seats, .bounds = lists_.bounds},
        pairs_(stated_.pins.begin(), stated_.pins.end()) {}

  /// A bloc with a pinned member must follow it. Any other keeps the jobs that all its members can have.
  void restrict_blocs() {
    // With several places a pin settles only one of a bloc's jobs, and the stages see to the rest.
    if (lists_.has_places()) return;
    const Groups blocs = lists_.bounds.blocs();
    Array<Id> takers(lists_.jobs.count());
    for (Id bloc : below(blocs.count())) {
      Id pinned_job = kNone;
      for (Id agent : blocs[bloc]) {
        for (const IdPair& pin : stated_.pins.of(agent)) pinned_job = pin.second;
      }
      if (pinned_job == kNone) {
        keep_common_jobs(blocs[bloc], takers);
      } else {
        follow_pin(blocs[bloc], pinned_job);
      }
    }
  }

  /// Settles the blocs where the matching has them, and keeps each closable job open or closed as it is
  /// there.
  void take_frame(const Matching& matching) {
    Bounds& bounds = rest_.bounds;
    Bits is_open(lists_.jobs.count());
    for_each_pair(matching, [&](Id agent, Id job) {
      is_open.set(job);
      if (bounds.bloc_of(agent) != kNone) pairs_.emplace_back(agent, job);
    });
    for (Id agent : below(bounds.bloc.size())) {
      if (bounds.bloc[agent] != kNone) drop_pairs_of(agent);
    }
    bounds.minimum.resize(lists_.jobs.count());
    for (Id job : below(lists_.jobs.count())) {
      if (!bounds.is_closable(job)) continue;
      if (is_open[job]) {
        bounds.minimum[job] = std::max<Id>(bounds.minimum[job], 1);
      } else {
        bounds.minimum[job] = 0;
        rest_.seats[job] = 0;
      }
    }
    bounds.opening = Array<Opening>();
    bounds.bloc = Array<Id>();
    for (Pool& pool : bounds.pools) pool.most_open = kNone;
  }

  /// Lets each settled pair take its share of the seats and the bounds.
  Remainder settle() && {
    rest_.settled = PairSet(std::move(pairs_));
    Bounds& bounds = rest_.bounds;
    for (const auto& [agent, job] : rest_.settled) {
      if (const PairId own = lists_.agents.find(agent, job); own != kNone) keep_.clear(own);
      if (rest_.settled.of(agent).size() == stated_.places_of(agent)) drop_pairs_of(agent);
      take_one(rest_.seats[job]);
      if (!bounds.minimum.empty()) take_one(bounds.minimum[job]);
      if (bounds.pool_of(job) != kNone) {
        Pool& pool = bounds.pools[bounds.pool[job]];
        take_one(pool.capacity);
        take_one(pool.minimum);
        if (bounds.counts_when_opened(job)) take_one(pool.most_open);
      }
      if (!bounds.is_closable(job)) continue;
      bounds.opening.resize(lists_.jobs.count());
      bounds.opening[job] = Opening::kOpen;
    }
    return std::move(rest_);
  }

 private:
  template <class Visit>
  void for_each_pair_of(std::span<const Id> agents, Visit visit) const {
    for (Id agent : agents) {
      for (PairId pair : lists_.agents.entries(agent)) visit(pair, lists_.job_of(pair));
    }
  }

  /// `takers` is by job, and all 0 before and after.
  void keep_common_jobs(std::span<const Id> members, Array<Id>& takers) {
    for_each_pair_of(members, [&](PairId pair, Id job) { takers[job] += keep_[pair] ? 1 : 0; });
    for_each_pair_of(members, [&](PairId pair, Id job) {
      if (takers[job] < members.size()) keep_.clear(pair);
    });
    for_each_pair_of(members, [&](PairId /*pair*/, Id job) { takers[job] = 0; });
  }

  void follow_pin(std::span<const Id> members, Id pinned_job) {
    for_each_pair_of(members, [&](PairId pair, Id job) {
      if (job != pinned_job) keep_.clear(pair);
    });
    Bounds& bounds = rest_.bounds;
    bounds.must_place.resize(lists_.agents.count());
    for (Id agent : members) {
      bounds.bloc[agent] = kNone;
      bounds.must_place[agent] = stated_.pins.of(agent).empty() ? 1 : 0;
    }
  }

  void drop_pairs_of(Id agent) {
    for (PairId pair : lists_.agents.entries(agent)) keep_.clear(pair);
  }

  const Lists& lists_;
  const Constraints& stated_;
  Bits& keep_;
  Remainder rest_;
  std::vector<IdPair> pairs_;
};

}  // namespace

Remainder what_is_left(const MarketData& market, const Matching* framed_by, Bits& keep) {
  Settler settler(market, keep);
  if (framed_by != nullptr) {
    settler.take_frame(*framed_by);
  } else {
    settler.restrict_blocs();
  }
  return std::move(settler).settle();
}

}  // namespace popmatch::detail
