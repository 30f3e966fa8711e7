#include "report/free_periods.h"

#include <algorithm>

#include "base/error_list.h"
#include "constraints/periods.h"
#include "report/timetable.h"

namespace popmatch::detail {
namespace {

/// The agents who have nothing in one period.
struct Idle {
  Examples who_chose;
  /// Of those who chose something else, and have a place for every period.
  Examples who_did_not;
};

std::vector<Idle> idle_by_period(const Seating& seating, const Periods& periods) {
  const MarketData& market = seating.market();
  const bool has_few_periods = has_timetable(market);
  std::vector<Idle> idle(periods.names.size());
  Array<Id> last_counted(idle.size(), kNone);
  for (Id agent : below(market.agent_names.size())) {
    const Id places = market.constraints.places_of(agent);
    const auto choices = market.lists.agents.entries(agent);
    if (seating.of_agent(agent).size() >= places || choices.size() == 0) continue;
    const auto name = [&] { return std::string(market.agent_names[agent]); };
    const auto is_new = [&](Id period) { return std::exchange(last_counted[period], agent) != agent; };
    for (const Seat& seat : seating.of_agent(agent)) {
      for (Id period : periods.of_job[seat.job]) last_counted[period] = agent;
    }
    for (PairId pair : choices) {
      for (Id period : periods.of_job[market.lists.job_of(pair)]) {
        if (is_new(period)) idle[period].who_chose.add(name);
      }
    }
    if (!has_few_periods || places < idle.size()) continue;
    for (Id period : below(idle.size())) {
      if (is_new(period)) idle[period].who_did_not.add(name);
    }
  }
  return idle;
}

std::string on_seats_of_period(const Seating& seating, const Periods& periods, Id period,
                               const Examples& idle) {
  std::uint64_t seats = 0;
  std::uint64_t taken = 0;
  for (Id job : periods.jobs[period]) {
    seats += seating.market().stated_seats[job];
    taken += seating.load(job);
  }
  const std::string_view name = periods.names[period];
  const std::uint64_t wanted = taken + idle.count();
  if (seats < wanted) {
    return concat(name, " lacks ", count_of(wanted - seats, "seat"), ": it has ", number(seats), " for ",
                  count_of(wanted, "agent"), ". With nothing then: ", idle.text(), ".");
  }
  return concat(name, " has ", count_of(seats - taken, "empty seat"),
                ", and yet these have nothing then: ", idle.text(), ".");
}

}  // namespace

std::vector<std::string> attention_to_periods(const Seating& seating) {
  const auto* periods = seating.market().constraints.find<Periods>();
  if (periods == nullptr) return {};
  const std::vector<Idle> idle = idle_by_period(seating, *periods);
  Array<Id> order = all_ids(size_of(idle));
  std::erase_if(order, [&](Id at) { return idle[at].who_chose.count() + idle[at].who_did_not.count() == 0; });
  std::stable_sort(order.begin(), order.end(),
                   [&](Id a, Id b) { return idle[a].who_chose.count() > idle[b].who_chose.count(); });
  constexpr std::size_t kMostPeriodsTold = 7;
  std::vector<std::string> sentences;
  for (Id period : std::span(order).first(std::min(order.size(), kMostPeriodsTold))) {
    const auto& [who_chose, who_did_not] = idle[period];
    if (who_chose.count() > 0) sentences.push_back(on_seats_of_period(seating, *periods, period, who_chose));
    if (who_did_not.count() > 0) {
      sentences.push_back(
          concat("Chose nothing that runs in ", periods->names[period], ": ", who_did_not.text(), "."));
    }
  }
  if (order.size() > kMostPeriodsTold) {
    sentences.push_back(concat("Some agents also have nothing in ",
                               count_of(order.size() - kMostPeriodsTold, "other period"), "."));
  }
  return sentences;
}

}  // namespace popmatch::detail
