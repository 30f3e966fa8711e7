#include "report/constraints.h"

#include <map>

#include "constraints/minimums.h"
#include "constraints/periods.h"
#include "constraints/supervisors.h"
#include "constraints/teams.h"
#include "report/free_periods.h"

namespace popmatch::detail {

namespace {

std::string limit_cell(Id limit) { return limit == kNone ? "" : std::to_string(limit); }

Grid by_supervisor(const Supervisors& supervisors, const Tally& tally) {
  std::vector<Row> rows;
  for (Id at : below(supervisors.names.size())) {
    const Pool& limits = supervisors.limits[at];
    const Supervisors::Load load = supervisors.load_of(tally, at);
    rows.push_back({std::string(supervisors.names[at]), std::to_string(load.agents),
                    limit_cell(limits.minimum == 0 ? kNone : limits.minimum), limit_cell(limits.capacity),
                    std::to_string(load.open), limit_cell(limits.most_open)});
  }
  return grid_of("By supervisor",
                 {{"Supervisor"},
                  {.name = "Load", .holds_numbers = true},
                  {.name = "Minimum", .holds_numbers = true},
                  {.name = "Capacity", .holds_numbers = true},
                  {.name = "Open", .holds_numbers = true},
                  {.name = "Open at most", .holds_numbers = true}},
                 std::move(rows));
}

bool shares_a_choice(const Lists& lists, std::span<const Id> members) {
  std::map<Id, std::size_t> choosers;
  for (Id agent : members) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (++choosers[lists.job_of(pair)] == members.size()) return true;
    }
  }
  return false;
}

Examples divided_teams(const Teams& teams, const Seating& seating) {
  const MarketData& market = seating.market();
  Examples divided;
  for (Id team : below(teams.members.count())) {
    const auto members = teams.members[team];
    if (!seating.of_agent(members[0]).empty() || shares_a_choice(market.lists, members)) continue;
    divided.add([&] {
      Examples names;
      for (Id agent : members) names.add([&] { return std::string(market.agent_names[agent]); });
      return concat("(", names.text(), ")");
    });
  }
  return divided;
}

Examples full_supervisors(const Supervisors& supervisors, const Tally& tally) {
  Examples full;
  for (Id at : below(supervisors.names.size())) {
    if (supervisors.load_of(tally, at).agents == supervisors.limits[at].capacity) {
      full.add([&] { return std::string(supervisors.names[at]); });
    }
  }
  return full;
}

}  // namespace

std::string constraint_in_the_way(const Seating& seating, Id agent, Id job) {
  const MarketData& market = seating.market();
  if (!market.has_constraints()) return {};
  if (seating.is_closed(job) && !market.constraints.bans.has(agent, job)) {
    return concat("it stays closed: ", why_closed(seating, job), ".");
  }
  const auto own = seating.of_agent(agent);
  const bool has_empty_place = own.empty() || own.size() < market.constraints.places_of(agent);
  Wish wish{.agent = agent, .job = job, .from = has_empty_place ? kNone : own.back().job};
  // The periods come first, since they decide which job would be given up.
  if (const auto* periods = market.constraints.find<Periods>()) {
    const std::string clash = periods->obstacle_to(seating.tally(), wish);
    if (!clash.empty() && !market.constraints.bans.has(agent, job)) return concat(clash, ".");
    const std::vector<Id> clashing = periods->clashing_with(seating.tally(), agent, job);
    if (!clashing.empty()) wish.from = clashing[0];
  }
  for (const auto& constraint : market.constraints.kinds) {
    const std::string obstacle = constraint->obstacle_to(seating.tally(), wish);
    if (!obstacle.empty()) return concat(obstacle, ".");
  }
  return {};
}

std::string why_closed(const Seating& seating, Id job) {
  for (const auto& constraint : seating.market().constraints.kinds) {
    std::string why = constraint->why_closed(seating.tally(), job);
    if (!why.empty()) return why;
  }
  if (seating.market().constraints.need_stages()) return "the search for the best allocation left it empty";
  return "the best allocation overall leaves it empty";
}

std::string why_seats_are_unusable(const Seating& seating, Id job) {
  const auto* supervisors = seating.market().constraints.find<Supervisors>();
  if (supervisors == nullptr) return {};
  for (Id at : supervisors->of_job[job]) {
    if (supervisors->load_of(seating.tally(), at).agents == supervisors->limits[at].capacity) {
      return concat("Its supervisor ", supervisors->names[at], " is full.");
    }
  }
  return {};
}

std::vector<JobColumn> job_columns_of_constraints(const MarketData& market) {
  std::vector<JobColumn> columns;
  if (const auto* minimums = market.constraints.find<Minimums>()) {
    columns.push_back({{.name = "Minimum", .holds_numbers = true},
                       [minimums](Id job) { return std::to_string(minimums->minimum[job]); }});
  }
  const auto* supervisors = market.constraints.find<Supervisors>();
  if (supervisors != nullptr && !supervisors->jobs.items.empty()) {
    const auto names_at = [supervisors](Id job) {
      std::vector<std::string> names;
      for (Id at : supervisors->of_job[job]) names.emplace_back(supervisors->names[at]);
      return listed(names);
    };
    columns.push_back({{"Supervisor"}, names_at});
  }
  return columns;
}

std::vector<Grid> tables_of_constraints(const Seating& seating) {
  const auto* supervisors = seating.market().constraints.find<Supervisors>();
  if (supervisors == nullptr) return {};
  return {by_supervisor(*supervisors, seating.tally())};
}

std::vector<std::string> attention_to_constraints(const Seating& seating) {
  const Constraints& constraints = seating.market().constraints;
  std::vector<std::string> sentences = attention_to_periods(seating);
  const auto add = [&](std::string_view lead, const Examples& examples, std::string_view tail) {
    if (examples.count() > 0) sentences.push_back(concat(lead, ": ", examples.text(), ". ", tail));
  };
  if (const auto* teams = constraints.find<Teams>()) {
    add("Teams whose members have no choice in common", divided_teams(*teams, seating),
        "Ask them to agree on one, or split them.");
  }
  if (const auto* supervisors = constraints.find<Supervisors>()) {
    add("Supervisors who are full", full_supervisors(*supervisors, seating.tally()),
        "They are within their limits, but can take nobody else.");
  }
  return sentences;
}

}  // namespace popmatch::detail
