// A table of agents and their jobs.
#include <algorithm>

#include "io/saved.h"
#include "sheets/heading.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

constexpr Id kSample = 100;

struct Arrangement {
  Id first_row = 0;
  Id agents = kNone;
  Id jobs = kNone;
};

bool heads_jobs(std::string_view header, const Heading& heading) {
  const std::string key = name_key(header);
  const bool allotted = key.starts_with("assign") || key.starts_with("alloc") || key.starts_with("match") ||
                        key.starts_with("placed");
  return allotted || (heading.about == Who::kJobs && heading.names_somebody());
}

/// The last row before the data that has a header's words, among the first few.
Arrangement by_header(const Table& table, Fitter& fitter) {
  for (Id row : below(std::min<Id>(table.row_count(), 10))) {
    Arrangement found{row + 1};
    for (const Cell& cell : table.row(row).first(std::min<std::size_t>(table.row(row).size(), kSample))) {
      const Heading heading = understand_heading(cell.text());
      if (heads_jobs(cell.text(), heading)) {
        found.jobs = std::min(found.jobs, cell.column);
      } else if (heading.names_somebody()) {
        found.agents = std::min(found.agents, cell.column);
      }
    }
    const bool is_ours = name_key(table.at(row, 0)) == "agent" && name_key(table.at(row, 1)) == "job";
    const bool is_data = fitter.knows(false, table.row(row)[0].raw());
    if (found.agents != kNone && found.jobs != kNone && (!is_data || is_ours)) return found;
    if (is_data) break;
    if ((found.agents != kNone || found.jobs != kNone) && table.row(row).size() > 1) return {row + 1};
  }
  return {};
}

/// The header's column, unless another has more known names. Without a header, the leftmost with most.
Id best_column(const Table& table, Fitter& fitter, Arrangement found, bool of_jobs) {
  std::vector<Id> known(std::max<Id>(std::min(table.column_count(), kSample), 2));
  for (Id row : Range{found.first_row, std::min(table.row_count(), found.first_row + kSample)}) {
    for (const Cell& cell : table.row(row)) {
      if (cell.column < known.size() && fitter.knows(of_jobs, cell.raw())) ++known[cell.column];
    }
  }
  const Id headed = of_jobs ? found.jobs : found.agents;
  const Id usual = headed != kNone ? headed : of_jobs && found.agents == 0 ? 1 : 0;
  if (known[usual] > 0 || (of_jobs && headed != kNone)) return usual;
  Id best = usual;
  for (Id column : below(known.size()))
    best = column != (of_jobs ? found.agents : found.jobs) && known[column] > known[best] ? column : best;
  return best;
}

}  // namespace

Matching read_matching_table(const Table& table, const Source& told, Fitter& fitter) {
  if (told.layout != Layout::kAuto || !told.name_column.empty() || !told.columns.empty()) {
    throw Error(
        "a matching's table takes no option but its sheet and its header; head its columns \"agent\" and "
        "\"job\"");
  }
  Arrangement found = by_header(table, fitter);
  if (told.header) {
    for (found.first_row = 0;
         found.first_row < table.row_count() && table.line(found.first_row) <= *told.header;)
      ++found.first_row;
  }
  found.agents = best_column(table, fitter, found, false);
  found.jobs = best_column(table, fitter, found, true);
  for (Id row : Range{found.first_row, table.row_count()}) {
    const std::string_view agent = table.raw(row, found.agents);
    const std::string_view job = table.raw(row, found.jobs);
    const auto where = [&] { return table.where(row); };
    const auto is_nothing = [&](std::string_view word) {
      return is_padding(word) || word == "unplaced" || word == "unmatched" || word == "unassigned";
    };
    const bool unplaced = !fitter.knows(true, job) && is_nothing(name_key(job));
    if (!agent.empty()) fitter.place(agent, unplaced ? std::nullopt : std::optional(job), where);
  }
  return fitter.take_matching();
}

}  // namespace popmatch::detail
