#include "report/priorities.h"

#include <algorithm>

#include "constraints/served_first.h"
#include "constraints/supervisors.h"
#include "market/problem.h"
#include "report/allocation.h"
#include "report/seating.h"
#include "report/stage_names.h"

namespace popmatch::detail {
namespace {

struct GroupFigures {
  Id agents = 0;
  Id placed = 0;
  Id first_choices = 0;
  /// The pairs that have a rank.
  Id ranked = 0;
  std::uint64_t total_rank = 0;
  std::string standing = "Best possible";
};

void count_outcomes(const Seating& seating, const ServedFirst& groups, std::vector<GroupFigures>& figures) {
  for (Id agent : below(groups.group_of.size())) {
    GroupFigures& group = figures[groups.group_of[agent]];
    ++group.agents;
    if (!seating.of_agent(agent).empty()) ++group.placed;
    for (const Seat& seat : seating.of_agent(agent)) {
      if (seat.pair == kNone) continue;
      const Id rank = seating.market().rank(agent, seat.pair);
      ++group.ranked;
      group.total_rank += rank;
      if (rank == 1) ++group.first_choices;
    }
  }
}

/// A group's bounds hold only where the stages before it are as good, so an open stage qualifies all later
/// groups.
void state_standings(const std::vector<Stage>& stages, std::vector<GroupFigures>& figures) {
  Id first_qualified = size_of(figures);
  std::vector<const Stage*> first_open(figures.size());
  for (const Stage& stage : stages) {
    const Id group = parts_of(stage).group;
    if (gap_of(stage) == 0) continue;
    first_qualified = std::min(first_qualified, group == kNone ? 0 : group);
    if (group < figures.size() && first_open[group] == nullptr) first_open[group] = &stage;
  }
  for (Id group : Range{first_qualified, size_of(figures)}) {
    figures[group].standing = "Best, given the figures before it";
    if (const Stage* open = first_open[group]) {
      figures[group].standing = concat("Within ", number(gap_of(*open)), " in ", parts_of(*open).measure);
    }
  }
}

struct NamedLoad {
  Id agents;
  std::string_view name;
};

/// A job that cannot run, or does not, is no group.
std::vector<NamedLoad> evened_loads(const Seating& seating, Even whose) {
  const MarketData& market = seating.market();
  std::vector<NamedLoad> loads;
  if (whose == Even::kJobs) {
    for (Id job : below(market.job_names.size())) {
      if (market.stated_seats[job] == 0 || seating.is_closed(job)) continue;
      loads.push_back({seating.load(job), market.job_names[job]});
    }
  } else if (const auto* supervisors = market.constraints.find<Supervisors>()) {
    for (Id at : below(supervisors->names.size())) {
      loads.push_back({supervisors->load_of(seating.tally(), at).agents, supervisors->names[at]});
    }
  }
  return loads;
}

}  // namespace

bool has_priorities(const Market& market, const Aims& aims) {
  return evens(aims) || aims.from || data_of(market).constraints.find<ServedFirst>() != nullptr;
}

std::vector<std::string> priorities_in_words(const Result& result) {
  std::vector<std::string> words;
  if (result.options.aims.from) words.emplace_back("moving as few as possible");
  if (evens(result.options.aims)) words.emplace_back("even sizes");
  if (data_of(result.market).constraints.find<ServedFirst>() != nullptr) {
    words.emplace_back("the order of the groups");
  }
  return words;
}

Section outcome_by_group(const Result& result) {
  const MarketData& market = data_of(result.market);
  const auto* groups = market.constraints.find<ServedFirst>();
  if (groups == nullptr) return {};
  std::vector<GroupFigures> figures(turns_of(market.constraints).size());
  count_outcomes(Seating(result.market, result.matching.value()), *groups, figures);
  state_standings(result.stages, figures);
  std::vector<Row> rows;
  for (Id at : below(figures.size())) {
    const GroupFigures& group = figures[at];
    rows.push_back({name_of_group(market, at), std::to_string(group.agents), std::to_string(group.placed),
                    std::to_string(group.first_choices), std::to_string(group.total_rank),
                    average_rank(group.total_rank, group.ranked), group.standing});
  }
  return {.title = "Each group in turn",
          .paragraphs = {"Each group chose among what the groups above it left."},
          .grid = grid_of("Groups",
                          {{"Group"},
                           {.name = "Agents", .holds_numbers = true},
                           {.name = "Placed", .holds_numbers = true},
                           {.name = "1st choices", .holds_numbers = true},
                           {.name = "Total rank", .holds_numbers = true},
                           {.name = "Average", .holds_numbers = true},
                           {"Proved"}},
                          std::move(rows))};
}

Section evenness_reached(const Result& result) {
  const Even whose = result.options.aims.even.value_or(Even::kNothing);
  if (whose == Even::kNothing) return {};
  const Seating seating(result.market, result.matching.value());
  const std::vector<NamedLoad> loads = evened_loads(seating, whose);
  if (loads.empty()) return {};
  const auto [least, most] = std::minmax_element(loads.begin(), loads.end(), [](NamedLoad a, NamedLoad b) {
    return std::tie(a.agents, a.name) < std::tie(b.agents, b.name);
  });
  const std::string_view each = whose == Even::kJobs ? "Each open job has " : "Each supervisor has ";
  if (least->agents == most->agents) {
    return {.paragraphs = {concat(each, count_of(most->agents, "agent"), ".")}};
  }
  return {.paragraphs = {concat(each, "between ", number(least->agents), " (", least->name, ") and ",
                                count_of(most->agents, "agent"), " (", most->name, ").")}};
}

std::string rankings_set_aside(const Result& result) {
  if (!result.market.is_two_sided() || !has_priorities(result.market, result.options.aims)) return {};
  std::string text = concat("The jobs' rankings count only where all else is equal, with priority for ",
                            listed(priorities_in_words(result)), ".");
  if (result.blocking_pairs == 0U) {
    text += " Even so, no agent and job would both rather have each other.";
  } else if (result.blocking_pairs) {
    text += concat(" In ", count_of(*result.blocking_pairs, "case"),
                   " an agent and a job would both rather have each other, which matters only if a ranking "
                   "gives a right to a seat.");
  }
  return text;
}

}  // namespace popmatch::detail
