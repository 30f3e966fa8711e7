#include "rules/fill.h"

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

#include "constraints/minimums.h"
#include "market/earlier.h"
#include "market/lottery.h"
#include "market/problem.h"
#include "rules/quota_room.h"
#include "stages/feasible.h"
#include "stages/solve.h"

namespace popmatch::detail {
namespace {

class Filler {
 public:
  Filler(const MarketData& market, const Matching& matching, std::uint64_t seed)
      : market_(market),
        bounds_(market.lists.bounds),
        agents_(ticket_order(market.agent_names, seed, TicketFor::kAgent)),
        jobs_(ticket_order(market.job_names, seed, TicketFor::kJob)),
        blocs_(bounds_.blocs()),
        turn_of_job_(jobs_.size()),
        load_(jobs_.size()),
        held_(agents_.size()),
        quotas_(market),
        ruled_out_for_(jobs_.size(), kNone),
        fills_every_place_(
            std::any_of(market.constraints.quotas.begin(), market.constraints.quotas.end(), is_a_period)) {
    for (Id turn : below(jobs_.size())) turn_of_job_[jobs_[turn]] = turn;
    for_each_pair(matching, [&](Id agent, Id job) { take(agent, job); });
    for (Id job : jobs_) {
      if (room(job) > 0 && quotas_.fits({}, job)) waiting_.insert(standing_of(job));
    }
  }

  void restore(const PairSet& filled_earlier) {
    for_each_party([&](std::span<const Id> members) {
      for (const IdPair& pair : filled_earlier.of(members[0])) {
        const auto had_it = [&](Id agent) { return filled_earlier.has(agent, pair.second); };
        if (std::all_of(members.begin(), members.end(), had_it) && all_want_a_job(members)) {
          give(members, pair.second);
        }
      }
    });
  }

  void draw() {
    for_each_party([&](std::span<const Id> members) {
      if (members.size() >= too_large_) return;
      bool any_had_room = false;
      for (auto next = waiting_.begin(); next != waiting_.end() && all_want_a_job(members);) {
        const Id job = jobs_[std::get<2>(*next++)];
        any_had_room = any_had_room || room(job) >= members.size();
        give(members, job);
      }
      if (!any_had_room && all_want_a_job(members)) too_large_ = members.size();
    });
  }

  [[nodiscard]] PairSet filled() const { return PairSet({filled_.begin(), filled_.end()}); }

 private:
  /// Whether a job has its minimum, its load, and its turn in the lottery. The least goes first.
  using Standing = std::tuple<bool, Id, Id>;

  static bool is_a_period(const CountedQuota& quota) { return quota.source == QuotaSource::kPeriod; }

  [[nodiscard]] Standing standing_of(Id job) const {
    return {load_[job] >= bounds_.minimum_of(job), load_[job], turn_of_job_[job]};
  }
  [[nodiscard]] Id room(Id job) const { return market_.stated_seats[job] - load_[job]; }

  [[nodiscard]] bool all_want_a_job(std::span<const Id> members) const {
    return std::all_of(members.begin(), members.end(), [&](Id agent) {
      return held_[agent] < market_.constraints.places_of(agent) && (fills_every_place_ || held_[agent] == 0);
    });
  }

  /// Blocs go first, since they need several seats together.
  template <class Visit>
  void for_each_party(Visit visit) {
    const auto visit_if_wanting = [&](std::span<const Id> members) {
      if (!all_want_a_job(members)) return;
      rule_out_for(members);
      visit(members);
    };
    Bits is_done(blocs_.count());
    for (Id agent : agents_) {
      const Id bloc = bounds_.bloc_of(agent);
      if (bloc == kNone || is_done[bloc]) continue;
      is_done.set(bloc);
      visit_if_wanting(blocs_[bloc]);
    }
    for (const Id& agent : agents_) {
      if (bounds_.bloc_of(agent) == kNone) visit_if_wanting({&agent, 1});
    }
  }

  void rule_out_for(std::span<const Id> members) {
    const auto rule_out = [&](Id job) { ruled_out_for_[job] = members[0]; };
    for (Id agent : members) {
      for (PairId pair : market_.lists.agents.entries(agent)) rule_out(market_.lists.job_of(pair));
      for (const DroppedChoice& choice : market_.dropped_by(agent)) rule_out(choice.job);
      for (const IdPair& pin : market_.constraints.pins.of(agent)) rule_out(pin.second);
      for (const IdPair& ban : market_.constraints.bans.of(agent)) rule_out(ban.second);
    }
  }

  void take(Id agent, Id job) {
    ++load_[job];
    ++held_[agent];
    quotas_.add(agent, job);
  }

  /// It does nothing unless they all fit.
  void give(std::span<const Id> members, Id job) {
    const auto has_it = [&](Id agent) { return filled_.contains({agent, job}); };
    if (room(job) < members.size() || ruled_out_for_[job] == members[0] || has_it(members[0])) return;
    if (!quotas_.fits(members, job)) return;
    waiting_.erase(standing_of(job));
    for (Id agent : members) {
      take(agent, job);
      filled_.emplace(agent, job);
    }
    if (room(job) > 0) waiting_.insert(standing_of(job));
  }

  const MarketData& market_;
  const Bounds& bounds_;
  /// In lottery order.
  const Array<Id> agents_;
  const Array<Id> jobs_;
  const Groups blocs_;
  Array<Id> turn_of_job_;
  Array<Id> load_;
  /// By agent: how many jobs it has.
  Array<Id> held_;
  QuotaRoom quotas_;
  /// By job: the first member of the last party that may not have it.
  Array<Id> ruled_out_for_;
  /// In a timetable, nobody should be left without a job for a period.
  bool fills_every_place_;
  /// The jobs that have room.
  std::set<Standing> waiting_;
  /// No job has room for so many.
  std::size_t too_large_ = SIZE_MAX;
  std::set<IdPair> filled_;
};

}  // namespace

bool fills_seats(const SolveOptions& options) {
  const auto& earlier = options.aims.from;
  const auto was_filled = [](const EarlierPlacement& each) { return each.was_filled; };
  return options.fill || (earlier && std::any_of(earlier->begin(), earlier->end(), was_filled));
}

std::vector<Pair> fill_seats(const MarketData& market, const SolveOptions& options, Matching& matching) {
  Filler filler(market, matching, options.seed);
  filler.restore(earlier_pairs(market, options.aims).filled);
  if (options.fill) filler.draw();
  const PairSet filled = filler.filled();
  add_pairs(matching, filled);
  std::vector<Pair> pairs;
  for (const auto& [agent, job] : filled) pairs.push_back({AgentId{agent}, JobId{job}});
  return pairs;
}

std::optional<Market> with_minimums_within_reach(const Market& market, const SolveOptions& options) {
  const MarketData& data = data_of(market);
  if (data.lists.bounds.minimum.empty()) return std::nullopt;
  const Id limit = limits_rank(options.aims) ? *options.aims.worst_rank : kNone;
  const Model model = make_model(data, {.seed = options.seed, .rank_limit = limit});
  Work work;
  const std::optional<Clash> clash =
      find_any_point(data, model, options.seed, work, budget_of_stages(data, options.effort)).clash;
  if (!clash || clash->lowered.empty()) return std::nullopt;
  Array<Id> minimum = data.lists.bounds.minimum;
  for (const auto& [row, load] : clash->lowered) {
    const StagePrices::Row key = model.rows[row].key;
    if (key.quota != StagePrices::Row::kSeats || data.lists.bounds.minimum_of(key.member) == 0) {
      return std::nullopt;
    }
    minimum[key.member] = static_cast<Id>(load);
  }
  return with_minimums(market, minimum);
}

}  // namespace popmatch::detail
