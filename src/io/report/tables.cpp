#include "report/tables.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/words.h"
#include "bytes/csv_names.h"
#include "report/constraints.h"

namespace popmatch::detail {
namespace {

/// A party, and the index of one of its seats or `kNone`.
using Lines = Array<IdPair>;

void write_csv_rows(Output& out, const MarketData& data, const Matching& matching, Range agents) {
  const std::vector<Id>& jobs = Access::jobs(matching);
  const std::vector<IdPair>& others = Access::further(matching);
  const auto job_of = [&](Id agent) { return agent < jobs.size() ? jobs[agent] : kNone; };
  const auto write_row = [&](Id agent, Id job, Id rank) {
    write_csv_name(out, data.agent_names[agent]);
    out << ',';
    if (job != kNone) write_csv_name(out, data.job_names[job]);
    out << ',';
    if (rank > 0) {
      out << rank;
    } else if (job != kNone && !data.constraints.pins.has(agent, job)) {
      out << kNotChosen;
    }
    for (const KeptColumn& column : data.kept) write_csv_name(out << ',', column.values[agent]);
    out << '\n';
  };
  // Each is a rank and a job.
  std::vector<IdPair> own;
  auto further = std::lower_bound(others.begin(), others.end(), IdPair{agents.first, 0});
  for (Id agent : agents) {
    if (job_of(agent + 16) != kNone) data.job_names.prefetch_end(job_of(agent + 16));
    if (job_of(agent + 8) != kNone) data.job_names.prefetch_text(job_of(agent + 8));
    own.assign(1, {data.rank_of_job(agent, jobs[agent]), jobs[agent]});
    for (; further != others.end() && further->first == agent; ++further) {
      own.emplace_back(data.rank_of_job(agent, further->second), further->second);
    }
    if (own.size() > 1) std::sort(own.begin(), own.end());
    for (const auto& [rank, job] : own) write_row(agent, job, rank);
  }
}

}  // namespace

Grid by_agent(const std::shared_ptr<const Seating>& seating) {
  const MarketData& market = seating->market();
  const auto lines = std::make_shared<Lines>();
  for (Id agent : below(market.agent_names.size())) {
    for (const Seat& seat : seating->of_agent(agent)) {
      lines->emplace_back(agent, &seat - seating->seats().data());
    }
    if (seating->of_agent(agent).empty()) lines->emplace_back(agent, kNone);
  }
  Grid grid{"By agent", {{"Agent"}, {"Job"}, {.name = "Rank", .holds_numbers = true}}, lines->size()};
  if (!market.constraints.pins.empty()) grid.columns.push_back({"Note"});
  for (const KeptColumn& column : market.kept) grid.columns.push_back({column.header});
  grid.row = [seating, lines, &market](std::size_t at) {
    const auto [agent, index] = (*lines)[at];
    const Seat* seat = index == kNone ? nullptr : &seating->seats()[index];
    Row row{std::string(market.agent_names[agent]),
            seat == nullptr ? "" : std::string(market.job_names[seat->job]),
            seat == nullptr ? "" : seating->rank_cell(*seat)};
    if (!market.constraints.pins.empty()) {
      row.emplace_back(seat != nullptr && seat->is_pinned ? "pinned" : "");
    }
    for (const KeptColumn& column : market.kept) row.push_back(column.values[agent]);
    return row;
  };
  return grid;
}

Grid by_job(const std::shared_ptr<const Seating>& seating) {
  const MarketData& market = seating->market();
  const auto lines = std::make_shared<Lines>();
  for (Id job : below(market.job_names.size())) {
    for (Id index : seating->at_job(job)) lines->emplace_back(job, index);
    if (seating->load(job) == 0) lines->emplace_back(job, kNone);
  }
  Grid grid{"By job",
            {{"Job"},
             {"Agent"},
             {.name = "Rank", .holds_numbers = true},
             {.name = "Seats", .holds_numbers = true},
             {.name = "Filled", .holds_numbers = true}},
            lines->size()};
  const std::vector<JobColumn> of_constraints = job_columns_of_constraints(market);
  for (const JobColumn& each : of_constraints) grid.columns.push_back(each.column);
  for (const KeptColumn& column : market.kept) grid.columns.push_back({column.header});
  grid.row = [=, &market](std::size_t at) {
    const auto [job, index] = (*lines)[at];
    const Seat* seat = index == kNone ? nullptr : &seating->seats()[index];
    Row row{std::string(market.job_names[job]),
            seat == nullptr ? "" : std::string(market.agent_names[seat->agent]),
            seat == nullptr ? "" : seating->rank_cell(*seat), std::to_string(market.stated_seats[job]),
            seating->is_closed(job) ? "closed" : std::to_string(seating->load(job))};
    for (const JobColumn& each : of_constraints) row.push_back(each.cell(job));
    for (const KeptColumn& column : market.kept) {
      row.push_back(seat == nullptr ? "" : column.values[seat->agent]);
    }
    return row;
  };
  return grid;
}

Grid unplaced(const std::shared_ptr<const Outcomes>& outcomes) {
  Array<Id> agents = all_ids(outcomes->market().agent_names.size());
  std::erase_if(agents, [&](Id agent) { return !outcomes->seating().of_agent(agent).empty(); });
  return {
      "Unplaced", {{"Agent"}, {"Why", false, true}}, agents.size(), [=](std::size_t at) {
        return Row{std::string(outcomes->market().agent_names[agents[at]]), outcomes->in_brief(agents[at])};
      }};
}

void write_allocation_csv(Output& out, const Market& market, const Matching& matching) {
  const MarketData& data = data_of(market);
  out << "agent,job,rank";
  for (const KeptColumn& column : data.kept) write_csv_name(out << ',', column.header);
  out << '\n';
  // Two threads take turns with blocks, so that little text waits in memory.
  constexpr Id kBlock = 25'000;
  const Id count = matching.agent_count();
  const auto block_at = [&](Id first) {
    return Range{std::min(first, count), std::min(first + kBlock, count)};
  };
  for (Id first = 0; first < count; first += 2 * kBlock) {
    Output later;
    run_both(
        4 * std::size_t{count - first}, [&] { write_csv_rows(out, data, matching, block_at(first)); },
        [&] { write_csv_rows(later, data, matching, block_at(first + kBlock)); });
    out << std::move(later).take();
  }
}

}  // namespace popmatch::detail
