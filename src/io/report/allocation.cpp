#include "report/allocation.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/error_list.h"
#include "bytes/csv.h"
#include "market/problem.h"
#include "popmatch/version.h"
#include "report/command_line.h"
#include "report/constraints.h"
#include "report/tables.h"
#include "report/timetable.h"
#include "rulebook/option_names.h"

namespace popmatch::detail {
namespace {

Array<Id> first_choice_counts(const MarketData& market) {
  Array<Id> firsts(market.job_names.size());
  for (Id agent : below(market.agent_names.size())) {
    for (PairId pair : market.lists.agents.entries(agent)) {
      firsts[market.lists.job_of(pair)] += market.rank(agent, pair) == 1 ? 1 : 0;
    }
  }
  for (DroppedChoice choice : market.dropped) firsts[choice.job] += choice.rank == 1 ? 1 : 0;
  return firsts;
}

/// Agents stand in the order of their jobs, so that placements do not cross.
std::optional<Drawing> drawing_of(const Seating& seating) {
  const MarketData& market = seating.market();
  const Lists& lists = market.lists;
  if (lists.agents.count() > 60 || lists.jobs.count() > 60 || lists.pair_count() > 500 ||
      lists.pair_count() == 0) {
    return std::nullopt;
  }
  Array<Id> order = all_ids(lists.agents.count());
  const auto job_of = [&](Id agent) {
    return seating.of_agent(agent).empty() ? kNone : seating.of_agent(agent)[0].job;
  };
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return job_of(a) < job_of(b); });
  Drawing drawing{"The market: dark lines are placements, and faint ones other choices"};
  for (Id agent : order) {
    for (PairId pair : lists.agents.entries(agent)) {
      if (!seating.holds(agent, lists.job_of(pair))) {
        drawing.lines.push_back({size_of(drawing.left), lists.job_of(pair), false});
      }
    }
    for (const Seat& seat : seating.of_agent(agent)) {
      drawing.lines.push_back({size_of(drawing.left), seat.job, true});
    }
    drawing.left.emplace_back(market.agent_names[agent]);
  }
  for (Id job : below(lists.jobs.count())) drawing.right.emplace_back(market.job_names[job]);
  return drawing;
}

std::string first_choices_sentence(const Seating& seating, Id worst_rank) {
  const MarketData& market = seating.market();
  Id with_first = 0;
  for (Id agent : below(market.agent_names.size())) {
    const auto is_first = [&](const Seat& seat) {
      return seat.pair != kNone && market.rank(agent, seat.pair) == 1;
    };
    const auto seats = seating.of_agent(agent);
    if (std::any_of(seats.begin(), seats.end(), is_first)) ++with_first;
  }
  std::string text = concat(count_of(with_first, "agent"), " got their first choice");
  if (worst_rank > 1) {
    text += concat(", and nobody got a choice below their ", ordinal(worst_rank));
    if (!market.constraints.pins.empty()) text += ", pins apart";
  }
  return text + ".";
}

}  // namespace

Id within_top(const Ranks& ranks, Id rank) {
  return std::accumulate(ranks.profile.begin(),
                         ranks.profile.begin() + std::min(rank, size_of(ranks.profile)), Id{0});
}

std::vector<Chart::Bar> rank_bars(const Market& market, const Matching& matching) {
  const Ranks ranks = ranks_of(market, matching);
  std::vector<Chart::Bar> bars;
  for (Id rank : Range{1, size_of(ranks.profile) + 1}) {
    if (ranks.profile[rank - 1] == 0) continue;
    bars.push_back({concat(ordinal(rank), " choice"), {ranks.profile[rank - 1]}});
  }
  Id pinned = 0;
  for (const auto& [agent, job] : data_of(market).constraints.pins) {
    pinned += data_of(market).rank_of_job(agent, job) == 0 ? 1 : 0;
  }
  if (pinned > 0) bars.push_back({"Pinned, not listed", {pinned}});
  if (const Id filled = matching.size() - within_top(ranks, kNone) - pinned; filled > 0) {
    bars.push_back({"Not chosen", {filled}});
  }
  if (!data_of(market).lists.has_places()) {
    bars.push_back({std::string(kUnplacedLabel), {matching.agent_count() - matching.size()}});
  }
  return bars;
}

std::string placed_sentence(const Market& market, const Matching& matching) {
  const Id placed = placed_agents(matching);
  const std::string in_all = data_of(market).lists.has_places()
                                 ? concat(", with ", count_of(matching.size(), "place"), " filled")
                                 : "";
  if (placed == matching.agent_count() && placed > 1) {
    return concat("All ", number(placed), " agents are placed", in_all);
  }
  return concat(number(placed), " of ", count_of(matching.agent_count(), "agent"),
                placed == 1 ? " is" : " are", " placed", in_all);
}

std::string average_rank(std::uint64_t total_rank, Id ranked_pairs) {
  if (ranked_pairs == 0) return {};
  const std::uint64_t hundredths = (100 * total_rank + ranked_pairs / 2) / ranked_pairs;
  return concat(std::to_string(hundredths / 100), ".", std::to_string(100 + hundredths % 100).substr(1));
}

std::string loads_sentence(const Matching& matching) {
  Array<Id> jobs(matching.agent_count());
  for_each_pair(matching, [&](Id agent, Id /*job*/) { ++jobs[agent]; });
  std::map<Id, Id, std::greater<>> agents_with;
  for (Id count : jobs) ++agents_with[count];
  if (agents_with.size() == 1) {
    return concat("Each agent has ", count_of(agents_with.begin()->first, "job"), ".");
  }
  Examples loads;
  for (const IdPair load : agents_with) {
    loads.add([&] {
      return concat(number(load.second), load.second == 1 ? " has " : " have ", count_of(load.first, "job"));
    });
  }
  return concat("Of the agents, ", loads.text(), ".");
}

Section ranks_section(const Market& market, const Matching& matching, const Seating& seating) {
  const std::vector<Chart::Bar> bars = rank_bars(market, matching);
  std::uint64_t all = 0;
  for (const Chart::Bar& bar : bars) all += bar.values[0];
  std::vector<Row> rows;
  for (const auto& [label, counts] : bars) {
    const std::uint64_t share = (std::uint64_t{counts[0]} * 100 + all / 2) / std::max<std::uint64_t>(all, 1);
    rows.push_back({label, std::to_string(counts[0]), concat(number(share), "%")});
  }
  Section section{.grid = grid_of("Choices", {{""}, {"", true}, {"", true}}, std::move(rows)),
                  .chart = Chart{"Choices that the agents got", {"Agents"}, false, bars}};
  section.paragraphs = {first_choices_sentence(seating, ranks_of(market, matching).worst)};
  if (data_of(market).lists.has_places()) {
    section.paragraphs[0] += concat(" ", loads_sentence(matching), " The figures below count places.");
  }
  return section;
}

Chart demand_chart(const MarketData& market) {
  constexpr std::size_t kMostBars = 15;
  const Array<Id> firsts = first_choice_counts(market);
  Array<Id> order = all_ids(size_of(firsts));
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return firsts[a] > firsts[b]; });
  Chart chart{order.size() > kMostBars
                  ? concat("Demand against seats: the ", number(kMostBars), " most wanted jobs")
                  : "Demand against seats",
              {"Put it first", "Seats"}};
  for (Id job : std::span(order).first(std::min(order.size(), kMostBars))) {
    chart.bars.push_back({std::string(market.job_names[job]), {firsts[job], market.stated_seats[job]}});
  }
  return chart;
}

Appendix allocation_appendix(const Market& market, const Matching& matching, Grounds grounds) {
  const auto outcomes = std::make_shared<const Outcomes>(market, matching, std::move(grounds));

  const std::shared_ptr<const Seating> seating(outcomes, &outcomes->seating());
  const Grid agents = has_timetable(data_of(market)) ? timetable_to_edit(seating) : by_agent(seating);
  Appendix appendix{
      {demand_chart(data_of(market))}, drawing_of(*seating), {agents, by_job(seating), unplaced(outcomes)}};
  for (Grid& table : tables_of_constraints(*seating)) appendix.tables.push_back(std::move(table));
  return appendix;
}

std::string command_for(const Market& market, std::string_view command, const std::vector<Setting>& options) {
  std::vector<Setting> settings = data_of(market).origin.settings;
  if (settings.empty()) settings.push_back({"file", {"MARKET"}});
  // The aims do not know the earlier allocation's file, but the front that read the market may.
  const auto is_earlier = [](const Setting& setting) { return setting.name == "from"; };
  const bool names_earlier = std::any_of(settings.begin(), settings.end(), is_earlier);
  for (const Setting& option : options) {
    if (!names_earlier || !is_earlier(option)) settings.push_back(option);
  }
  return command_line(command, settings);
}

std::string how_to_allocate(const Market& market) {
  const Origin& origin = data_of(market).origin;
  if (origin.report_wording != nullptr) return origin.report_wording({"allocate"});
  return origin.wording == as_flag ? command_for(market, "allocate", {}) : "allocate(market)";
}

std::vector<Setting> settings_of(const Aims& aims) {
  std::vector<Setting> settings;
  if (places_all(aims)) settings.push_back({"place", {"all"}});
  if (limits_rank(aims)) settings.push_back({"worst_rank", {name_of_worst_rank(*aims.worst_rank)}});
  if (uses_ties(aims)) settings.push_back({"ties", {"use"}});
  if (evens(aims)) settings.push_back({"even", {std::string(name_of(*aims.even))}});
  if (aims.from) settings.push_back({"from", {"EARLIER"}});
  return settings;
}

std::vector<Section> record_of(const Market& market, const std::vector<std::string>& warnings,
                               std::string_view command, const std::vector<Setting>& options) {
  const MarketData& data = data_of(market);
  std::vector<Section> record;
  if (!warnings.empty()) {
    record.push_back({.title = "Warnings", .points = warnings, .standing = Standing::kAttention});
  }
  if (!data.notes.empty()) record.push_back({.title = "How the files were read", .points = data.notes});
  record.push_back(
      {.title = "How to reproduce this",
       .paragraphs = {concat(
           "Made by popmatch ", version(), ", from ", count_of(market.agent_count(), "agent"), ", ",
           count_of(market.job_count(), "job"), " and ", count_of(market.pair_count(), "pair"), ", with:")},
       .command = command_for(market, command, options)});
  return record;
}

}  // namespace popmatch::detail
