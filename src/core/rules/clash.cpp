#include "rules/clash.h"

#include <algorithm>

#include "audit/faults.h"
#include "base/error_list.h"
#include "flow/circulation.h"
#include "flow/cut.h"
#include "flow/market_network.h"

namespace popmatch::detail {
namespace {

class ClashTeller {
 public:
  explicit ClashTeller(const Problem& problem)
      : problem_(problem), market_(problem.market), lists_(problem.stated()), bounds_(lists_.bounds) {}

  /// The arcs that cross the cut are the whole story: those with a lower bound need more than the others
  /// allow.
  Reason of_cut(const MarketNetwork& network, const NodePrices& prices) && {
    const Network built = network.build();
    std::int64_t lacking = 0;
    std::vector<Limit> needs;
    std::vector<Id> caps;
    Array<Id> takers;
    for (Id id : below(built.arcs.size())) {
      const Arc& arc = built.arcs[id];
      const std::int64_t reduced = prices[arc.head] - prices[arc.tail];
      if (reduced == 0 || (reduced > 0 ? arc.lower : arc.upper) == 0) continue;
      lacking += reduced * (reduced > 0 ? arc.lower : arc.upper);
      const bool of_a_job = arc.tail < network.pool_node(0);
      if (network.is_pair(id) || network.is_place(id)) {
        const Id agent = network.is_pair(id) ? arc.tail : arc.head;
        reduced > 0 ? tell_follower(agent) : takers.push_back(agent);
      } else if (reduced < 0) {
        caps.push_back(arc.tail);
      } else {
        needs.push_back(of_a_job ? Limit{Limit::Kind::kMinimum, arc.tail - network.job_node(0)}
                                 : Limit{Limit::Kind::kSupervisorMinimum, arc.tail - network.pool_node(0)});
      }
    }
    for (Limit need : needs) tell(need);
    for (Id node : caps) {
      node < network.pool_node(0) ? tell_seats(node - network.job_node(0))
                                  : tell({Limit::Kind::kSupervisorCapacity, node - network.pool_node(0)});
    }
    if (!needs.empty() && (caps.empty() || !takers.empty())) {
      tell_takers(takers, needs.size() > 1, !caps.empty());
    }
    reason_.checkable = true;
    if (!needs.empty()) reason_.remedy = remedy_for(needs[0], static_cast<Id>(lacking), needs.size() > 1);
    return std::move(reason_);
  }

  Reason of_limits(const std::vector<Limit>& limits) && {
    for (Id agent : below(bounds_.must_place.size())) {
      if (bounds_.must_be_placed(agent)) tell_follower(agent);
    }
    for (Limit limit : limits) tell(limit);
    const auto is_firm = [&](Limit limit) {
      return limit.kind == Limit::Kind::kSupervisorMinimum ||
             (limit.kind == Limit::Kind::kMinimum && bounds_.minimum_of(limit.id) > 0);
    };
    if (const auto firm = std::find_if(limits.begin(), limits.end(), is_firm); firm != limits.end()) {
      reason_.remedy = remedy_for(*firm, 0, false);
    }
    return std::move(reason_);
  }

 private:
  [[nodiscard]] std::string_view supervisor_name(Id at) const {
    return market_.constraints.supervisor_names[at];
  }

  /// "3", or "3 (2 beyond its pins)"
  static std::string figure(Id stated, Id left) {
    return concat(number(stated), stated == left ? "" : concat(" (", number(left), " beyond the pins)"));
  }

  void tell(Limit limit) {
    const Bounds& stated = market_.lists.bounds;
    const Id id = limit.id;
    switch (limit.kind) {
      case Limit::Kind::kMinimum:
        reason_.jobs.push_back(JobId{id});
        return reason_.clash.push_back(concat(market_.job_names[id], " needs ",
                                              figure(stated.minimum[id], bounds_.minimum[id]),
                                              bounds_.minimum_of(id) == 0 ? ", or nobody" : ""));
      case Limit::Kind::kTeam:
        return reason_.clash.push_back(concat(names_of(market_.constraints.teams[id]), " go together"));
      case Limit::Kind::kSupervisorMinimum:
        return reason_.clash.push_back(concat(supervisor_name(id), " must supervise at least ",
                                              figure(stated.pools[id].minimum, bounds_.pools[id].minimum)));
      case Limit::Kind::kSupervisorCapacity:
        return reason_.clash.push_back(concat(supervisor_name(id), " can supervise only ",
                                              figure(stated.pools[id].capacity, bounds_.pools[id].capacity)));
      case Limit::Kind::kOpenJobs:
        return reason_.clash.push_back(
            concat(supervisor_name(id), " may open only ", count_of(stated.pools[id].most_open, "job")));
    }
  }

  void tell_seats(Id job) {
    reason_.jobs.push_back(JobId{job});
    reason_.clash.push_back(concat(market_.job_names[job], " can take only ", number(lists_.seats[job]),
                                   problem_.settled().empty() ? "" : " beyond the pins"));
  }

  void tell_follower(Id agent) {
    reason_.agents.push_back(AgentId{agent});
    reason_.clash.push_back(
        concat(market_.agent_names[agent], " must follow a team-mate's pin",
               lists_.agents.entries(agent).size() == 0 ? ", but cannot have that job" : ""));
    reason_.remedy = "take that pin away, or pin the whole team to a job with room for it";
  }

  std::string names_of(std::span<const Id> agents) {
    Examples names;
    for (Id agent : agents) {
      reason_.agents.push_back(AgentId{agent});
      names.add([&] { return std::string(market_.agent_names[agent]); });
    }
    return names.text();
  }

  void tell_takers(Array<Id>& takers, bool several, bool besides) {
    std::sort(takers.begin(), takers.end());
    takers.erase(std::unique(takers.begin(), takers.end()), takers.end());
    const bool all_count = lists_.pair_count() == market_.lists.pair_count() && market_.dropped.empty();
    reason_.clash.push_back(
        concat(besides ? "otherwise " : "", takers.empty() ? "nobody" : concat("only ", names_of(takers)),
               all_count ? " chose " : " chose and may have ", several ? "any of them" : "it",
               problem_.rank_limit == kNone ? "" : " within the worst rank allowed"));
  }

  [[nodiscard]] std::string remedy_for(Limit need, Id lacking, bool several) const {
    const bool of_a_job = need.kind == Limit::Kind::kMinimum;
    const std::string_view name = of_a_job ? market_.job_names[need.id] : supervisor_name(need.id);
    const bool closing_helps = of_a_job && problem_.settled().empty() && bounds_.minimum[need.id] >= lacking;
    const std::string by = lacking == 0 ? "" : concat(" by ", number(lacking), several ? " in all" : "");
    const std::string what = several         ? "these minimums"
                             : closing_helps ? "its minimum"
                                             : concat("the minimum of ", name);
    return closing_helps ? concat("allow ", name, " to close, or lower ", what, by)
                         : concat("lower ", what, by);
  }

  const Problem& problem_;
  const MarketData& market_;
  const Lists& lists_;
  const Bounds& bounds_;
  Reason reason_{ReasonKind::kInfeasible};
};

}  // namespace

std::optional<Reason> proved_clash(const Problem& problem, Certificate& certificate) {
  if (auto faults = pin_faults(problem.market); !faults.empty()) {
    return Reason{.kind = ReasonKind::kInfeasible,
                  .checkable = true,
                  .clash = std::move(faults),
                  .remedy = "take a pin away, or raise that limit"};
  }
  if (problem.stated().bounds.empty()) return std::nullopt;
  const MarketNetwork market(problem.stated());
  Work work;
  Circulation any(market.build(), work);
  if (any.make_feasible()) return std::nullopt;
  const NodePrices prices = smallest_cut(market.build(), any.starved(), market.root());
  certificate.add(kNoObjective, problem.rank_limit, prices);
  return ClashTeller(problem).of_cut(market, prices);
}

Reason clash_of(const Problem& problem, const std::vector<Limit>& limits) {
  return ClashTeller(problem).of_limits(limits);
}

}  // namespace popmatch::detail
