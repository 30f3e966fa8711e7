#include "audit/faults.h"

#include <algorithm>

#include "base/problems.h"
#include "market/problem.h"

namespace popmatch::detail {

std::string no_pair_fault(const MarketData& market, Id agent, Id job) {
  const auto dropped = market.dropped_by(agent);
  const bool asked =
      std::any_of(dropped.begin(), dropped.end(), [&](DroppedChoice choice) { return choice.job == job; });
  return concat(in_quotes(market.agent_names[agent]), " is placed at ", in_quotes(market.job_names[job]),
                asked ? ", which did not list them" : ", which they did not list");
}

std::vector<std::string> matching_faults(const MarketData& market, const Matching& matching) {
  const Lists& lists = market.lists;
  const std::vector<Id>& jobs = Access::jobs(matching);
  if (jobs.size() != lists.agents.count()) {
    return {concat("the matching has ", count_of(jobs.size(), "agent"), ", and the market has ",
                   number(lists.agents.count()))};
  }
  std::vector<std::string> faults;
  const auto room_to_tell = [&] { return faults.size() < Problems::kLimit; };
  Array<Id> taken(lists.jobs.count());
  for (Id agent : below(jobs.size())) {
    const Id job = jobs[agent];
    if (job < taken.size()) ++taken[job];
    if (job == kNone || lists.agents.find(agent, job) != kNone || !room_to_tell()) continue;
    faults.push_back(job < taken.size() ? no_pair_fault(market, agent, job)
                                        : concat(in_quotes(market.agent_names[agent]),
                                                 " has a job that is not of this market"));
  }
  for (Id job : below(taken.size())) {
    if (taken[job] <= market.stated_seats[job] || !room_to_tell()) continue;
    faults.push_back(concat(in_quotes(market.job_names[job]), " has ",
                            count_of(market.stated_seats[job], "seat"), " but is given ",
                            count_of(taken[job], "agent")));
  }
  return faults;
}

Placement placement_of(const MarketData& market, const Matching& matching) {
  auto placement = locate_matching(market.lists, Access::jobs(matching));
  if (!placement) throw Error(one_a_line(matching_faults(market, matching)));
  return std::move(*placement);
}

}  // namespace popmatch::detail
