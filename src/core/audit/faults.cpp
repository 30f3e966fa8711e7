#include "audit/faults.h"

#include <algorithm>

#include "base/error_list.h"
#include "base/words.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

class FaultFinder {
 public:
  explicit FaultFinder(const MarketData& market)
      : market_(market),
        stated_(market.constraints),
        bounds_(market.lists.bounds),
        taken_(market.lists.jobs.count()) {}

  std::vector<std::string> of_matching(const Matching& matching, const PairSet& filled) && {
    std::vector<IdPair> pairs;
    IdPair jobs_so_far{kNone, 0};
    for_each_pair(matching, [&](Id agent, Id job) {
      jobs_so_far = {agent, jobs_so_far.first == agent ? jobs_so_far.second + 1 : 1};
      if (jobs_so_far.second == stated_.places_of(agent) + 1) {
        add(agent_name(agent), " has ", count_of(stated_.places_of(agent), "place"),
            " but is given more jobs");
      }
      if (job >= taken_.size()) return add(agent_name(agent), " has a job that is not of this market");
      ++taken_[job];
      check_pair(agent, job, filled.has(agent, job));
      if (!stated_.pins.empty() || !bounds_.bloc.empty() || !filled.empty()) pairs.emplace_back(agent, job);
    });
    const PairSet held(std::move(pairs));
    for (const auto& [agent, job] : stated_.pins) {
      if (!held.has(agent, job)) {
        add(agent_name(agent), " is pinned to ", job_name(job), ", but is not placed there");
      }
    }
    for (const auto& [agent, job] : filled) {
      if (!held.has(agent, job)) add("a pair that is marked as not chosen is not in the matching");
    }
    check_upper_limits("is given");
    check_lower_limits();
    check_teams(held, false);
    return std::move(faults_);
  }

  std::vector<std::string> of_pins() && {
    for (const auto& [agent, job] : stated_.pins) ++taken_[job];
    check_upper_limits("the pins give it");
    check_teams(stated_.pins, true);
    return std::move(faults_);
  }

 private:
  template <class... Parts>
  void add(const Parts&... parts) {
    if (faults_.size() < ErrorList::kMostShown) faults_.push_back(concat(parts...));
  }
  [[nodiscard]] std::string agent_name(Id agent) const { return in_quotes(market_.agent_names[agent]); }
  [[nodiscard]] std::string job_name(Id job) const { return in_quotes(market_.job_names[job]); }
  [[nodiscard]] std::string supervisor_name(Id at) const {
    return concat("the supervisor ", in_quotes(stated_.supervisor_names[at]));
  }

  void check_pair(Id agent, Id job, bool is_filled) {
    const bool is_chosen = market_.lists.agents.find(agent, job) != kNone || stated_.pins.has(agent, job);
    if (stated_.bans.has(agent, job)) {
      add(agent_name(agent), " is placed at ", job_name(job), ", which is banned for them");
    } else if (is_chosen && is_filled) {
      add(agent_name(agent), " with ", job_name(job), " is marked as not chosen, but was chosen");
    } else if (!is_chosen && !is_filled && faults_.size() < ErrorList::kMostShown) {
      add(no_pair_fault(market_, agent, job));
    }
  }

  /// Each supervisor's agents and open jobs.
  [[nodiscard]] std::vector<IdPair> loads() const {
    std::vector<IdPair> loads(bounds_.pools.size());
    for (Id job : below(bounds_.pool.size())) {
      if (bounds_.pool[job] == kNone) continue;
      loads[bounds_.pool[job]].first += taken_[job];
      loads[bounds_.pool[job]].second += taken_[job] > 0 ? 1 : 0;
    }
    return loads;
  }

  void check_upper_limits(std::string_view gets) {
    for (Id job : below(taken_.size())) {
      if (taken_[job] > market_.stated_seats[job]) {
        add(job_name(job), " has ", count_of(market_.stated_seats[job], "seat"), " but ", gets, " ",
            count_of(taken_[job], "agent"));
      }
    }
    Id at = 0;
    for (const auto& [agents, open] : loads()) {
      const Pool& limits = bounds_.pools[at];
      if (agents > limits.capacity) {
        add(supervisor_name(at), " has a capacity of ", number(limits.capacity), " but would have ",
            count_of(agents, "agent"));
      }
      if (open > limits.most_open) {
        add(supervisor_name(at), " may open ", count_of(limits.most_open, "job"), " but would have ",
            number(open));
      }
      ++at;
    }
  }

  void check_lower_limits() {
    for (Id job : below(bounds_.minimum.size())) {
      const bool may_close = bounds_.opening_of(job) == Opening::kMayClose;
      if (taken_[job] >= bounds_.minimum[job] || (may_close && taken_[job] == 0)) continue;
      add(job_name(job), " needs at least ", count_of(bounds_.minimum[job], "agent"),
          may_close ? " or none," : "", " but is given ", number(taken_[job]));
    }
    Id at = 0;
    for (const auto& [agents, open] : loads()) {
      const Id minimum = bounds_.pools[at].minimum;
      if (agents < minimum) {
        add(supervisor_name(at), " needs at least ", count_of(minimum, "agent"), " but is given ",
            number(agents));
      }
      ++at;
    }
  }

  void check_teams(const PairSet& held, bool passes_over_unplaced) {
    for (Id team : below(stated_.teams.count())) {
      IdPair first{kNone, kNone};
      for (Id agent : stated_.teams[team]) {
        const Id job = held.of(agent).empty() ? kNone : held.of(agent)[0].second;
        if (job == kNone && passes_over_unplaced) continue;
        if (first.first == kNone) first = {agent, job};
        if (job == first.second) continue;
        add(agent_name(first.first), " and ", agent_name(agent), " are a team, but ",
            passes_over_unplaced ? "are pinned to different jobs" : "are not placed together");
        break;
      }
    }
  }

  const MarketData& market_;
  const Constraints& stated_;
  const Bounds& bounds_;
  Array<Id> taken_;
  std::vector<std::string> faults_;
};

}  // namespace

std::string no_pair_fault(const MarketData& market, Id agent, Id job) {
  const auto dropped = market.dropped_by(agent);
  const bool asked =
      std::any_of(dropped.begin(), dropped.end(), [&](DroppedChoice choice) { return choice.job == job; });
  return concat(in_quotes(market.agent_names[agent]), " is placed at ", in_quotes(market.job_names[job]),
                asked ? ", which did not list them" : ", which they did not list");
}

std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching,
                                         const PairSet& filled) {
  if (matching.agent_count() != market.lists.agents.count()) {
    return {concat("the matching has ", count_of(matching.agent_count(), "agent"), ", and the market has ",
                   number(market.lists.agents.count()))};
  }
  return FaultFinder(market).of_matching(matching, filled);
}

std::vector<std::string> pin_faults(const MarketData& market) {
  return market.constraints.pins.empty() ? std::vector<std::string>() : FaultFinder(market).of_pins();
}

void require_matching(const MarketData& market, const Matching& matching) {
  if (const auto faults = matching_faults(market, matching); !faults.empty()) throw Error(one_a_line(faults));
}

}  // namespace popmatch::detail
