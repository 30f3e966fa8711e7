#include "report/allocation.h"

#include <algorithm>
#include <numeric>

#include "base/problems.h"
#include "bytes/csv.h"
#include "market/problem.h"
#include "popmatch/version.h"
#include "report/command_line.h"
#include "rules/option_names.h"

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

/// A row for each holder, and one for each job that has none.
Grid by_job(const std::shared_ptr<const Outcomes>& outcomes) {
  const auto rows = std::make_shared<Array<std::array<Id, 2>>>();
  for (Id job : below(outcomes->holders().count())) {
    for (SlotId slot : outcomes->holders()[job]) {
      rows->push_back({job, outcomes->market().lists.agent_at(slot)});
    }
    if (outcomes->holders()[job].empty()) rows->push_back({job, kNone});
  }
  return {"By job",
          {{"Job"}, {"Agent"}, {"Rank", true}, {"Seats", true}, {"Filled", true}},
          rows->size(),
          [=](std::size_t at) {
            const MarketData& market = outcomes->market();
            const auto [job, agent] = (*rows)[at];
            return Row{std::string(market.job_names[job]),
                       agent == kNone ? "" : std::string(market.agent_names[agent]),
                       agent == kNone ? "" : std::to_string(market.rank(agent, outcomes->placement()[agent])),
                       std::to_string(market.stated_seats[job]),
                       std::to_string(outcomes->holders()[job].size())};
          }};
}

Grid unplaced(const std::shared_ptr<const Outcomes>& outcomes) {
  Array<Id> agents = all_ids(size_of(outcomes->placement()));
  std::erase_if(agents, [&](Id agent) { return outcomes->placement()[agent] != kNone; });
  return {
      "Unplaced", {{"Agent"}, {"Why"}}, agents.size(), [=](std::size_t at) {
        return Row{std::string(outcomes->market().agent_names[agents[at]]), outcomes->in_brief(agents[at])};
      }};
}

/// Agents stand in the order of their jobs, so that placements do not cross.
std::optional<Drawing> drawing_of(const MarketData& market, const Placement& placement) {
  const Lists& lists = market.lists;
  if (lists.agents.count() > 60 || lists.jobs.count() > 60 || lists.pair_count() > 500 ||
      lists.pair_count() == 0) {
    return std::nullopt;
  }
  Array<Id> order = all_ids(lists.agents.count());
  std::stable_sort(order.begin(), order.end(),
                   [&](Id a, Id b) { return lists.job_of(placement[a]) < lists.job_of(placement[b]); });
  Drawing drawing;
  for (Id agent : order) {
    for (PairId pair : lists.agents.entries(agent)) {
      drawing.lines.push_back({size_of(drawing.agents), lists.job_of(pair), pair == placement[agent]});
    }
    drawing.agents.emplace_back(market.agent_names[agent]);
  }
  for (Id job : below(lists.jobs.count())) drawing.jobs.emplace_back(market.job_names[job]);
  return drawing;
}

}  // namespace

Id within_top(const Ranks& ranks, Id rank) {
  return std::accumulate(ranks.profile.begin(),
                         ranks.profile.begin() + std::min(rank, size_of(ranks.profile)), Id{0});
}

std::vector<Chart::Bar> rank_bars(const Market& market, const Matching& matching) {
  constexpr std::size_t kMostBars = 30;
  const Ranks ranks = ranks_of(market, matching);
  std::vector<Chart::Bar> bars;
  for (Id rank : Range{1, size_of(ranks.profile) + 1}) {
    if (ranks.profile[rank - 1] == 0) continue;
    if (bars.size() == kMostBars) {
      bars.push_back(
          {concat(ordinal(rank), " or lower"), {within_top(ranks, kNone) - within_top(ranks, rank - 1)}});
      break;
    }
    bars.push_back({concat(ordinal(rank), " choice"), {ranks.profile[rank - 1]}});
  }
  bars.push_back({"Unplaced", {matching.agent_count() - matching.size()}});
  return bars;
}

std::string placed_sentence(const Matching& matching) {
  const Id placed = matching.size();
  if (placed == matching.agent_count() && placed > 1) {
    return concat("All ", number(placed), " agents are placed");
  }
  return concat(number(placed), " of ", count_of(matching.agent_count(), "agent"),
                placed == 1 ? " is" : " are", " placed");
}

Section ranks_section(const Market& market, const Matching& matching) {
  const std::vector<Chart::Bar> bars = rank_bars(market, matching);
  std::uint64_t all = 0;
  for (const Chart::Bar& bar : bars) all += bar.values[0];
  std::vector<Row> rows;
  for (const auto& [label, counts] : bars) {
    const std::uint64_t share = (std::uint64_t{counts[0]} * 100 + all / 2) / std::max<std::uint64_t>(all, 1);
    rows.push_back({label, std::to_string(counts[0]), concat(number(share), "%")});
  }
  Examples names;
  for (Id agent : below(matching.agent_count())) {
    if (!matching.job_of(AgentId{agent})) names.add([&] { return std::string(market.name(AgentId{agent})); });
  }
  Section section{"", {}, grid_of("Choices", {{}, {"", true}, {"", true}}, std::move(rows))};
  if (names.count() > 0) section.points.push_back(concat("Unplaced: ", names.text(), "."));
  return section;
}

Grid by_agent(const Market& market, std::shared_ptr<const Placement> placement) {
  return {"By agent",
          {{"Agent"}, {"Job"}, {"Rank", true}},
          market.agent_count(),
          [market, placement = std::move(placement)](std::size_t at) {
            const MarketData& data = data_of(market);
            const auto agent = static_cast<Id>(at);
            const PairId pair = (*placement)[agent];
            if (pair == kNone) return Row{std::string(data.agent_names[agent]), "", ""};
            return Row{std::string(data.agent_names[agent]),
                       std::string(data.job_names[data.lists.job_of(pair)]),
                       std::to_string(data.rank(agent, pair))};
          }};
}

void write_allocation_csv(Output& out, const MarketData& market, const Placement& placement) {
  const auto job_of = [&](Id agent) {
    return agent < placement.size() ? market.lists.job_of(placement[agent]) : kNone;
  };
  out << "agent,job,rank\n";
  for (Id agent : below(placement.size())) {
    if (job_of(agent + 16) != kNone) market.job_names.prefetch_end(job_of(agent + 16));
    if (job_of(agent + 8) != kNone) market.job_names.prefetch_text(job_of(agent + 8));
    write_csv_name(out, market.agent_names[agent]);
    if (placement[agent] == kNone) {
      out << ",,\n";
      continue;
    }
    write_csv_name(out << ',', market.job_names[job_of(agent)]);
    out << ',' << market.rank(agent, placement[agent]) << '\n';
  }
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
  const Chart achieved{"Choices that the agents got", {"Agents"}, false, rank_bars(market, matching)};
  return {{achieved, demand_chart(data_of(market))},
          drawing_of(data_of(market), outcomes->placement()),
          {by_agent(market, {outcomes, &outcomes->placement()}), by_job(outcomes), unplaced(outcomes)}};
}

std::string command_for(const Market& market, std::string_view command, const std::vector<Setting>& options) {
  std::vector<Setting> settings = data_of(market).origin.settings;
  if (settings.empty()) settings.push_back({"file", {"MARKET"}});
  settings.insert(settings.end(), options.begin(), options.end());
  return command_line(command, settings);
}

std::string how_to_allocate(const Market& market) {
  return data_of(market).origin.wording == as_flag ? command_for(market, "allocate", {}) : "allocate(market)";
}

std::vector<Setting> settings_of(const Aims& aims) {
  std::vector<Setting> settings;
  if (places_all(aims)) settings.push_back({"place", {"all"}});
  if (limits_rank(aims)) settings.push_back({"worst_rank", {name_of_worst_rank(*aims.worst_rank)}});
  if (uses_ties(aims)) settings.push_back({"ties", {"use"}});
  return settings;
}

std::vector<Section> record_of(const Market& market, const std::vector<std::string>& warnings,
                               std::string_view command, const std::vector<Setting>& options) {
  const MarketData& data = data_of(market);
  std::vector<Section> record;
  if (!warnings.empty()) record.push_back({"Warnings", {}, {}, warnings});
  if (!data.notes.empty()) record.push_back({"How the files were read", {}, {}, data.notes});
  record.push_back(
      {"How to reproduce this",
       {concat("Made by popmatch ", version(), ", from ", count_of(market.agent_count(), "agent"), ", ",
               count_of(market.job_count(), "job"), " and ", count_of(market.pair_count(), "pair"),
               ", with:")},
       {},
       {},
       command_for(market, command, options)});
  return record;
}

}  // namespace popmatch::detail
