#include "rules/fill.h"

#include <algorithm>
#include <span>

#include "base/random.h"
#include "market/lottery.h"

namespace popmatch::detail {
namespace {

class Filler {
 public:
  Filler(const MarketData& market, const Matching& matching, std::uint64_t seed)
      : market_(market),
        bounds_(market.lists.bounds),
        seed_(seed),
        room_(market.stated_seats),
        is_placed_(matching.agent_count()),
        ruled_out_for_(room_.size(), kNone) {
    for (const Pool& pool : bounds_.pools) {
      pools_room_.push_back(pool.capacity);
    }
    for_each_pair(matching, [&](Id agent, Id job) {
      is_placed_.set(agent);
      take(job);
    });
    for (Id job : ticket_order(market.job_names, seed, TicketFor::kJob)) {
      if (room(job) > 0 && (!bounds_.is_closable(job) || room_[job] < market.stated_seats[job])) {
        jobs_.push_back(job);
      }
    }
  }

  /// Blocs go first, since they need several seats together.
  std::vector<IdPair> fill() && {
    const Array<Id> agents = ticket_order(market_.agent_names, seed_, TicketFor::kAgent);
    const Groups blocs = bounds_.blocs();
    Bits has_drawn(blocs.count());
    for (Id agent : agents) {
      const Id bloc = bounds_.bloc_of(agent);
      if (bloc == kNone || is_placed_[agent] || has_drawn[bloc]) continue;
      has_drawn.set(bloc);
      draw(agent, blocs[bloc]);
    }
    for (const Id& agent : agents) {
      if (bounds_.bloc_of(agent) == kNone && !is_placed_[agent] && market_.constraints.places_of(agent) > 0) {
        draw(agent, {&agent, 1});
      }
    }
    return std::move(filled_);
  }

 private:
  [[nodiscard]] Id room(Id job) const {
    return bounds_.pool_of(job) == kNone ? room_[job] : std::min(room_[job], pools_room_[bounds_.pool[job]]);
  }

  void take(Id job) {
    --room_[job];
    if (bounds_.pool_of(job) != kNone) --pools_room_[bounds_.pool[job]];
  }

  void draw(Id leader, std::span<const Id> members) {
    for (Id agent : members) {
      for (PairId pair : market_.lists.agents.entries(agent)) {
        ruled_out_for_[market_.lists.job_of(pair)] = leader;
      }
      for (const DroppedChoice& choice : market_.dropped_by(agent)) ruled_out_for_[choice.job] = leader;
      for (const IdPair& ban : market_.constraints.bans.of(agent)) ruled_out_for_[ban.second] = leader;
    }
    if (members.size() >= too_large_) return;
    // The jobs are shuffled as they are tried.
    Random random(draw_ticket(seed_, TicketFor::kAgent, market_.agent_names[leader]));
    bool any_had_room = false;
    for (Id tried = 0; tried < jobs_.size();) {
      std::swap(jobs_[tried], jobs_[tried + random.less_than(size_of(jobs_) - tried)]);
      const Id job = jobs_[tried];
      if (room(job) == 0) {
        jobs_[tried] = jobs_.back();
        jobs_.pop_back();
        continue;
      }
      ++tried;
      any_had_room = any_had_room || room(job) >= members.size();
      if (room(job) < members.size() || ruled_out_for_[job] == leader) continue;
      for (Id agent : members) {
        take(job);
        filled_.emplace_back(agent, job);
      }
      return;
    }
    if (!any_had_room) too_large_ = members.size();
  }

  const MarketData& market_;
  const Bounds& bounds_;
  std::uint64_t seed_;
  Array<Id> room_, pools_room_;
  Bits is_placed_;
  Array<Id> ruled_out_for_;
  Array<Id> jobs_;
  /// No job has room for so many.
  std::size_t too_large_ = SIZE_MAX;
  std::vector<IdPair> filled_;
};

}  // namespace

std::vector<Pair> fill_seats(const MarketData& market, Matching& matching, std::uint64_t seed) {
  const PairSet filled(Filler(market, matching, seed).fill());
  add_pairs(matching, filled);
  std::vector<Pair> pairs;
  for (const auto& [agent, job] : filled) pairs.push_back({AgentId{agent}, JobId{job}});
  return pairs;
}

}  // namespace popmatch::detail
