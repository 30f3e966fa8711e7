#include "rules/fill.h"

#include <algorithm>
#include <span>

#include "base/random.h"
#include "market/lottery.h"
#include "rules/quota_room.h"

namespace popmatch::detail {
namespace {

class Filler {
 public:
  Filler(const MarketData& market, const Matching& matching, std::uint64_t seed)
      : market_(market),
        bounds_(market.lists.bounds),
        seed_(seed),
        room_(market.stated_seats),
        held_(matching.agent_count()),
        quotas_(market),
        ruled_out_for_(room_.size(), kNone),
        fills_every_place_(
            std::any_of(market.constraints.quotas.begin(), market.constraints.quotas.end(), is_a_period)) {
    for_each_pair(matching, [&](Id agent, Id job) { take(agent, job); });
    for (Id job : ticket_order(market.job_names, seed, TicketFor::kJob)) {
      if (room_[job] > 0 && quotas_.fits({}, job)) jobs_.push_back(job);
    }
  }

  /// Blocs go first, since they need several seats together.
  std::vector<IdPair> fill() && {
    const Array<Id> agents = ticket_order(market_.agent_names, seed_, TicketFor::kAgent);
    const Groups blocs = bounds_.blocs();
    Bits has_drawn(blocs.count());
    for (Id agent : agents) {
      const Id bloc = bounds_.bloc_of(agent);
      if (bloc == kNone || has_drawn[bloc]) continue;
      has_drawn.set(bloc);
      draw(agent, blocs[bloc]);
    }
    for (const Id& agent : agents) {
      if (bounds_.bloc_of(agent) == kNone) draw(agent, {&agent, 1});
    }
    return std::move(filled_);
  }

 private:
  static bool is_a_period(const CountedQuota& quota) { return quota.source == QuotaSource::kPeriod; }

  [[nodiscard]] bool wants_a_job(Id agent) const {
    return held_[agent] < market_.constraints.places_of(agent) && (fills_every_place_ || held_[agent] == 0);
  }

  void take(Id agent, Id job) {
    --room_[job];
    ++held_[agent];
    quotas_.add(agent, job);
  }

  void draw(Id leader, std::span<const Id> members) {
    const auto all_want_a_job = [&] {
      return std::all_of(members.begin(), members.end(), [&](Id agent) { return wants_a_job(agent); });
    };
    if (!all_want_a_job()) return;
    for (Id agent : members) {
      for (const IdPair& pin : market_.constraints.pins.of(agent)) ruled_out_for_[pin.second] = leader;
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
      if (room_[job] == 0) {
        jobs_[tried] = jobs_.back();
        jobs_.pop_back();
        continue;
      }
      ++tried;
      any_had_room = any_had_room || room_[job] >= members.size();
      if (room_[job] < members.size() || ruled_out_for_[job] == leader || !quotas_.fits(members, job))
        continue;
      for (Id agent : members) {
        take(agent, job);
        filled_.emplace_back(agent, job);
      }
      if (!all_want_a_job()) return;
    }
    if (!any_had_room) too_large_ = members.size();
  }

  const MarketData& market_;
  const Bounds& bounds_;
  std::uint64_t seed_;
  /// By job.
  Array<Id> room_;
  /// By agent: how many jobs it has.
  Array<Id> held_;
  QuotaRoom quotas_;
  Array<Id> ruled_out_for_;
  /// In a timetable, nobody should be left without a job for a period.
  bool fills_every_place_;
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
