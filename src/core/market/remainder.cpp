#include "market/remainder.h"

#include <algorithm>
#include <utility>

namespace popmatch::detail {
namespace {

void spend(Id& limit, Id used) { limit -= limit == kNone ? 0 : std::min(limit, used); }

class Settler {
 public:
  Settler(const MarketData& market, Bits& keep)
      : lists_(market.lists),
        stated_(market.constraints),
        keep_(keep),
        rest_{{}, market.stated_seats, lists_.bounds},
        pairs_(stated_.pins.begin(), stated_.pins.end()) {}

  /// A team with a pinned member must follow it. Any other keeps the jobs that all its members can have.
  void restrict_teams() {
    Array<Id> keen(lists_.jobs.count());
    Bounds& bounds = rest_.bounds;
    for (Id team : below(stated_.teams.count())) {
      const auto members = stated_.teams[team];
      const auto for_each_kept = [&](auto visit) {
        for (Id agent : members) {
          for (PairId pair : lists_.agents.entries(agent)) visit(pair, lists_.job_of(pair));
        }
      };
      Id pinned = kNone;
      for (Id agent : members) {
        pinned = stated_.pins.of(agent).empty() ? pinned : stated_.pins.of(agent)[0].second;
      }
      for_each_kept([&](PairId pair, Id job) { keen[job] += keep_[pair] ? 1 : 0; });
      for_each_kept([&](PairId pair, Id job) {
        if (pinned == kNone ? keen[job] < members.size() : job != pinned) keep_.clear(pair);
      });
      for_each_kept([&](PairId /*pair*/, Id job) { keen[job] = 0; });
      for (Id agent : members.first(pinned == kNone ? 0 : members.size())) {
        bounds.bloc[agent] = kNone;
        bounds.must_place.resize(lists_.agents.count());
        bounds.must_place[agent] = stated_.pins.of(agent).empty() ? 1 : 0;
      }
    }
  }

  void take_frame(const Matching& matching) {
    Bounds& bounds = rest_.bounds;
    Bits open(lists_.jobs.count());
    for_each_pair(matching, [&](Id agent, Id job) {
      open.set(job);
      if (bounds.bloc_of(agent) != kNone) pairs_.emplace_back(agent, job);
    });
    for (Id agent : stated_.teams.items) drop_pairs_of(agent);
    bounds.minimum.resize(lists_.jobs.count());
    for (Id job : below(lists_.jobs.count())) {
      if (!bounds.is_closable(job)) continue;
      bounds.minimum[job] = open[job] ? std::max<Id>(bounds.minimum[job], 1) : 0;
      if (!open[job]) rest_.seats[job] = 0;
    }
    bounds.opening = Array<Opening>();
    bounds.bloc = Array<Id>();
    for (Pool& supervisor : bounds.pools) supervisor.most_open = kNone;
  }

  Remainder settle() && {
    rest_.settled = PairSet(std::move(pairs_));
    Bounds& bounds = rest_.bounds;
    for (const auto& [agent, job] : rest_.settled) {
      if (const PairId own = lists_.agents.find(agent, job); own != kNone) keep_.clear(own);
      if (rest_.settled.of(agent).size() == stated_.places_of(agent)) drop_pairs_of(agent);
      spend(rest_.seats[job], 1);
      if (!bounds.minimum.empty()) spend(bounds.minimum[job], 1);
      if (bounds.pool_of(job) != kNone) {
        Pool& supervisor = bounds.pools[bounds.pool[job]];
        spend(supervisor.capacity, 1);
        spend(supervisor.minimum, 1);
        if (bounds.counts_as_open_job(job)) spend(supervisor.most_open, 1);
      }
      if (!bounds.is_closable(job)) continue;
      bounds.opening.resize(lists_.jobs.count());
      bounds.opening[job] = Opening::kOpen;
    }
    return std::move(rest_);
  }

 private:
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
  framed_by != nullptr ? settler.take_frame(*framed_by) : settler.restrict_teams();
  return std::move(settler).settle();
}

}  // namespace popmatch::detail
