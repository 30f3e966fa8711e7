// Columns that say when each job runs. They matter only if an agent may take several jobs, and then popmatch
// cannot honour them.
#include <algorithm>

#include "sheets/constraint_columns.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// Whether it has a time of day, such as 9:00 or 14h30.
bool has_clock_time(std::string_view text) {
  for (std::size_t at = 1; at + 2 < text.size(); ++at) {
    const bool is_between_digits = is_digit(text[at - 1]) && is_digit(text[at + 1]) && is_digit(text[at + 2]);
    if (is_between_digits && (text[at] == ':' || text[at] == 'h')) return true;
  }
  return false;
}

/// Whether most of its cells name a day, or a time if `times_count`.
bool holds_periods(const ParsedTable& parsed, const Column& column, bool times_count) {
  std::size_t filled = 0;
  std::size_t hits = 0;
  for (Id row : parsed.first_rows(kNameSampleRows)) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (is_padding(text)) continue;
    ++filled;
    if (HeaderWords(text).any("days") || (times_count && has_clock_time(text))) ++hits;
  }
  return 2 * hits > filled;
}

void note_periods(ParsedTable& parsed, const NamedRows& /*named*/, std::string& /*note*/) {
  // Beside an agent, a time is that of its answer, and a semester is its class.
  const bool is_of_jobs = parsed.sheet.owners == Who::kJobs;
  const Columns columns = parsed.free_columns([&](const Column& column) {
    if (column.filled == 0 || column.role != Role::kUnused || column.heading.is_commentary) return false;
    if (!is_of_jobs && (column.is(Meaning::kTimestamp) || column.is(Meaning::kMetadata))) return false;
    const HeaderWords words(column.header);
    const bool says_when = words.any("periods") || words.any("days") || (is_of_jobs && words.any("times"));
    const bool says_only_that = words.only("periods", "days", "times", "period_filler", "jobs", "ids");
    return (says_when && says_only_that) || holds_periods(parsed, column, is_of_jobs);
  });
  if (columns.empty() || parsed.reading.unread_periods) return;
  Setting way_past = parsed.ignoring(*columns[0]);
  for (const Column* column : std::span(columns).subspan(1)) {
    const bool goes_by_header = parsed.ignoring(*column).name == "ignore_columns";
    if (goes_by_header && way_past.name == "ignore_columns") way_past.values.push_back(column->header);
  }
  parsed.reading.unread_periods =
      concat(parsed.table.where(parsed.has_header() ? parsed.head.header : 0), ": ", titles(columns),
             " seems to say when the jobs run. With several places, popmatch cannot keep an agent out of two "
             "jobs at one time. To go on without it, give ",
             way_past);
}

void refuse_periods_with_places(const NamedMarket& /*market*/, Reading& reading) {
  if (!reading.unread_periods) return;
  const NamedConstraints& constraints = reading.constraints;
  Id most = constraints.places_of_all.value_or(1);
  for (const auto& [agent, places] : constraints.places) most = std::max(most, places);
  for (Id places : constraints.places_by_id) most = std::max(most, places);
  if (most > 1) throw Error(*reading.unread_periods);
}

}  // namespace

const ConstraintColumns kColumnsOfPeriods{
    .beside_jobs = note_periods,
    .beside_agents = note_periods,
    .finish = refuse_periods_with_places,
};

}  // namespace popmatch::detail
