// A table of agents and their jobs.
#include <algorithm>

#include "formats/not_chosen.h"
#include "reading/saved.h"
#include "sheets/heading.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

constexpr Id kSample = 100;

bool says_allotted(std::string_view header) {
  const std::string key = name_key(header);
  const std::initializer_list<std::string_view> words{"assign", "alloc",     "match",
                                                      "placed", "placement", "final"};
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return key.find(word) != std::string::npos; });
}

class MatchingTable {
 public:
  /// `part` is the option that gave the table.
  MatchingTable(const Table& table, const Source& told, MatchingCollector& collector, std::string_view part)
      : table_(table), told_(told), collector_(collector), part_(part) {}

  /// Calls `visit(row, agent, job, is_filled)`, with no job for an agent who is unplaced.
  template <class Visit>
  void for_each_placement(Visit visit) {
    if (table_.fault) throw Error(*table_.fault);
    find_header();
    count_known_names();
    const Id jobs = find_jobs();
    const std::vector<Id> agents = find_agents(jobs);
    for (Id row : Range{first_row_, table_.row_count()}) {
      const std::string_view job = table_.raw(row, jobs);
      const std::string word = collector_.knows(true, job) ? "job" : name_key(job);
      const bool unplaced = is_padding(word) || word == "unplaced" || word == "unmatched" ||
                            word == "unassigned" || word == "unallocated";
      const bool is_filled = !unplaced && is_marked_as_filled(row);
      for (Id column : agents) {
        for (std::string_view agent : names_in(table_.raw(row, column))) {
          visit(row, agent, unplaced ? std::nullopt : std::optional(job), is_filled);
        }
      }
    }
  }

 private:
  struct Column {
    std::string_view header;
    Heading heading;
    Id agents = 0;
    Id jobs = 0;
  };

  [[nodiscard]] std::span<const Cell> sample(Id row) const {
    const auto cells = table_.row(row);
    return {cells.begin(), std::partition_point(cells.begin(), cells.end(),
                                                [](const Cell& cell) { return cell.column < kSample; })};
  }

  [[nodiscard]] bool is_marked_as_filled(Id row) const {
    const auto cells = sample(row);
    return std::any_of(cells.begin(), cells.end(),
                       [](const Cell& cell) { return cell.text() == kNotChosen; });
  }

  bool is_header(Id row) {
    if (told_.header) return table_.line(row) == *told_.header;
    if (name_key(table_.at(row, 0)) == "agent" && name_key(table_.at(row, 1)) == "job") return true;
    const auto cells = sample(row);
    return cells.size() > 1 && !collector_.knows(false, cells[0].raw()) &&
           std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
             return (understand_heading(cell.text()).names_somebody() || says_allotted(cell.text())) &&
                    !collector_.knows(true, cell.raw());
           });
  }

  void find_header() {
    for (Id row : below(std::min<Id>(table_.row_count(), 20))) {
      if (is_header(row)) {
        first_row_ = row + 1;
        for (const Cell& cell : sample(row)) {
          columns_[cell.column] = {cell.text(), understand_heading(cell.text())};
        }
        return;
      }
      if (!told_.header && collector_.knows(false, table_.row(row)[0].raw())) return;
    }
  }

  void count_known_names() {
    for (Id row : Range{first_row_, std::min(table_.row_count(), first_row_ + kSample)}) {
      for (const Cell& cell : sample(row)) {
        const std::string_view first_of_list = cell.text().substr(0, cell.text().find(';'));
        columns_[cell.column].agents +=
            collector_.knows(false, cell.raw()) || collector_.knows(false, first_of_list) ? 1 : 0;
        columns_[cell.column].jobs += collector_.knows(true, cell.raw()) ? 1 : 0;
      }
    }
  }

  template <class Fit>
  [[nodiscard]] std::vector<Id> columns_that(Fit fit) const {
    std::vector<Id> found;
    for (Id at : below(columns_.size())) {
      if (fit(columns_[at])) found.push_back(at);
    }
    return found;
  }

  [[nodiscard]] Id column_called(const std::string& name) const {
    const std::vector<Id> found =
        columns_that([&](const Column& column) { return name_key(column.header) == name_key(name); });
    const double position = all_digits(name) ? parse_decimal(name).value_or(0) : 0;
    if (found.empty() && (position < 1 || position > table_.column_count())) {
      throw Error(concat(table_.name(), ": there is no column ", in_quotes(name)));
    }
    return found.empty() ? static_cast<Id>(position) - 1 : found[0];
  }

  /// With no header it is the second column, unless only the first has jobs.
  [[nodiscard]] Id find_jobs() const {
    if (!told_.columns.empty()) return column_called(told_.columns[0]);
    if (first_row_ == 0) {
      return columns_[1].jobs == 0 && columns_[0].agents == 0 && columns_[0].jobs > 0 ? 0 : 1;
    }
    const auto may_hold_jobs = [](const Column& column) {
      const Meaning meaning = column.heading.meaning;
      return meaning == Meaning::kOther ||
             (column.heading.names_somebody() && column.heading.about == Who::kJobs);
    };
    std::vector<Id> found = columns_that([](const Column& column) {
      return says_allotted(column.header) && column.jobs > 0 && !column.heading.mentions_preferences;
    });
    if (found.empty()) {
      found = columns_that([&](const Column& column) {
        return may_hold_jobs(column) && column.jobs > 0 &&
               (column.heading.about == Who::kJobs || column.agents == 0);
      });
    }
    if (found.empty()) {
      found = columns_that([&](const Column& column) {
        return says_allotted(column.header) || (may_hold_jobs(column) && column.heading.about == Who::kJobs);
      });
    }
    if (found.size() == 1) return found[0];
    throw Error(concat(table_.where(first_row_ - 1), ": ",
                       found.empty() ? "no column seems to" : "several columns may",
                       " hold the jobs that were given. Name one with ", Setting{"columns", {}, part_}));
  }

  /// A row for each job may have several columns of agents.
  [[nodiscard]] std::vector<Id> find_agents(Id jobs) const {
    if (!told_.name_column.empty()) return {column_called(told_.name_column)};
    const auto others = [&](auto fit) {
      std::vector<Id> found = columns_that(fit);
      std::erase(found, jobs);
      return found;
    };
    std::vector<Id> found = others([](const Column& column) {
      return column.heading.about == Who::kAgents && column.heading.position != kNone;
    });
    if (!found.empty()) return found;
    found = others([](const Column& column) {
      return column.heading.names_somebody() && column.heading.about == Who::kAgents && column.agents > 0;
    });
    if (found.empty()) {
      found = others([](const Column& column) {
        return column.agents > 0 && column.heading.meaning < Meaning::kCapacity;
      });
    }
    if (found.empty()) found = others([](const Column& column) { return column.heading.names_somebody(); });
    if (!found.empty() && first_row_ > 0) return {found[0]};
    return {jobs == 0 ? 1U : 0U};
  }

  [[nodiscard]] std::vector<std::string_view> names_in(std::string_view cell) const {
    if (collector_.knows(false, cell)) return {cell};
    std::vector<std::string_view> names;
    for (std::size_t first = 0, end = 0; first < cell.size(); first = end + 1) {
      end = std::min(cell.find(';', first), cell.size());
      const std::string_view name = trimmed(cell.substr(first, end - first));
      if (!name.empty()) names.push_back(name);
    }
    return names;
  }

  const Table& table_;
  const Source& told_;
  MatchingCollector& collector_;
  std::string_view part_;
  std::vector<Column> columns_ = std::vector<Column>(kSample);
  Id first_row_ = 0;
};

void refuse_other_layouts(const Source& told) {
  if (told.layout != Layout::kAuto || told.columns.size() > 1) {
    throw Error("a matching is a table with a column of agents and a column of jobs");
  }
}

}  // namespace

void read_matching_table(const Table& table, const Source& told, MatchingCollector& collector,
                         Result& result) {
  refuse_other_layouts(told);
  if (read_timetable(table, told, collector, result)) return;
  const auto place = [&](Id row, std::string_view agent, std::optional<std::string_view> job,
                         bool is_filled) {
    const auto where = [&table, row] { return table.where(row); };
    collector.place(agent, job, where);
    if (is_filled && job && collector.knows(false, agent) && collector.knows(true, *job)) {
      result.filled.push_back(
          {AgentId{collector.find(false, agent, where)}, JobId{collector.find(true, *job, where)}});
    }
  };
  MatchingTable(table, told, collector, "matching").for_each_placement(place);
  result.matching = collector.take_matching(result.filled);
}

std::vector<EarlierPlacement> placements_in_table(const Table& table, const Source& told,
                                                  const Market& market, MatchingCollector& collector) {
  refuse_other_layouts(told);
  if (auto timetable = placements_in_timetable(table, told, market, collector)) return std::move(*timetable);
  std::vector<EarlierPlacement> placements;
  const auto keep = [&](Id /*row*/, std::string_view agent, std::optional<std::string_view> job,
                        bool is_filled) {
    placements.push_back(
        {.agent = std::string(agent), .job = std::string(job.value_or("")), .was_filled = is_filled});
  };
  MatchingTable(table, told, collector, "from").for_each_placement(keep);
  return placements;
}

}  // namespace popmatch::detail
