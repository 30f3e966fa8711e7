#include "report/timetable.h"

#include <algorithm>

#include "bytes/csv_names.h"
#include "constraints/periods.h"
#include "formats/timetable.h"

namespace popmatch::detail {
namespace {

/// The columns of jobs: one for each period, and then one for the other jobs if anybody has one.
class PeriodColumns {
 public:
  explicit PeriodColumns(std::shared_ptr<const Seating> seating)
      : seating_(std::move(seating)),
        market_(seating_->market()),
        periods_(*market_.constraints.find<Periods>()) {
    for (Id period : below(periods_.names.size())) headers_.emplace_back(periods_.names[period]);
    const Array<Seat>& seats = seating_->seats();
    const auto is_in_no_period = [&](const Seat& seat) { return periods_.of_job[seat.job].empty(); };
    if (std::any_of(seats.begin(), seats.end(), is_in_no_period)) headers_.emplace_back(kNoPeriod);
  }

  [[nodiscard]] const Row& headers() const { return headers_; }

  /// Appends a cell for each column. `describe(seat, name)` gives what it says of one job.
  template <class Describe>
  void add_cells(Row& row, Id agent, Describe describe) const {
    const std::size_t first = row.size();
    row.resize(first + headers_.size());
    std::string_view separator;
    for (const Seat& seat : seating_->of_agent(agent)) {
      for (Id period : periods_.of_job[seat.job]) {
        row[first + period] = describe(seat, short_name(seat.job, period));
      }
      if (!periods_.of_job[seat.job].empty()) continue;
      row.back() += concat(separator, describe(seat, market_.job_names[seat.job]));
      separator = kBetweenJobs;
    }
  }

 private:
  /// Without the period's name, unless another job of the period is called just that.
  [[nodiscard]] std::string_view short_name(Id job, Id period) const {
    const std::string_view name = market_.job_names[job];
    const std::string ending = sitting_name("", periods_.names[period]);
    if (!name.ends_with(ending)) return name;
    const std::string_view start = name.substr(0, name.size() - ending.size());
    const Id namesake = market_.job_table().find(start);
    const bool is_taken = namesake != kNone && periods_.has(period, namesake);
    return is_taken || trimmed(start).empty() ? name : start;
  }

  std::shared_ptr<const Seating> seating_;
  const MarketData& market_;
  const Periods& periods_;
  Row headers_;
};

/// `add_cells(row, agent)` fills the columns between the agent's name and the kept ones.
template <class AddCells>
Grid grid_by_agent(const MarketData& market, const std::vector<Grid::Column>& columns, AddCells add_cells) {
  Grid grid{"By agent", {{"Agent"}}, market.agent_names.size()};
  grid.columns.insert(grid.columns.end(), columns.begin(), columns.end());
  for (const KeptColumn& column : market.kept) grid.columns.push_back({column.header});
  grid.row = [&market, add_cells](std::size_t at) {
    const auto agent = static_cast<Id>(at);
    Row row{std::string(market.agent_names[agent])};
    add_cells(row, agent);
    for (const KeptColumn& column : market.kept) row.push_back(column.values[agent]);
    return row;
  };
  return grid;
}

}  // namespace

bool has_timetable(const MarketData& market) {
  // With more, the table would be nearly empty, and far larger than the matching.
  constexpr Id kMostPeriods = 100;
  const auto* periods = market.constraints.find<Periods>();
  return periods != nullptr && periods->names.size() <= kMostPeriods;
}

Grid timetable_to_read(const std::shared_ptr<const Seating>& seating) {
  const MarketData& market = seating->market();
  const PeriodColumns periods(seating);
  std::vector<Grid::Column> columns;
  for (const std::string& header : periods.headers()) columns.push_back({header});
  const auto job_and_rank = [&market](const Seat& seat, std::string_view name) {
    if (seat.is_pinned) return concat(name, " (pinned)");
    if (seat.is_filled()) return concat(name, " (", kNotChosen, ")");
    return concat(name, " (", ordinal(market.rank(seat.agent, seat.pair)), ")");
  };
  return grid_by_agent(market, columns,
                       [=](Row& row, Id agent) { periods.add_cells(row, agent, job_and_rank); });
}

Grid timetable_to_edit(const std::shared_ptr<const Seating>& seating) {
  const PeriodColumns periods(seating);
  std::vector<Grid::Column> columns;
  for (const std::string& header : periods.headers()) columns.push_back({header});
  for (const std::string& header : periods.headers()) {
    columns.push_back({.name = rank_header(header), .holds_numbers = true});
  }
  return grid_by_agent(seating->market(), columns, [=](Row& row, Id agent) {
    periods.add_cells(row, agent, [](const Seat& /*seat*/, std::string_view name) { return name; });
    periods.add_cells(row, agent,
                      [&](const Seat& seat, std::string_view /*name*/) { return seating->rank_cell(seat); });
  });
}

void write_timetable_csv(Output& out, const Market& market, const Matching& matching) {
  const Grid grid = timetable_to_edit(std::make_shared<const Seating>(market, matching));
  out << "agent";
  for (Id column : Range{1, size_of(grid.columns)}) write_csv_name(out << ',', grid.columns[column].name);
  for (std::size_t agent = 0; agent < grid.row_count; ++agent) {
    const Row row = grid.row(agent);
    for (Id column : below(row.size())) write_csv_name(out << (column > 0 ? ',' : '\n'), row[column]);
  }
  out << '\n';
}

}  // namespace popmatch::detail
