// The table for a mail merge: one row for each agent, under headers that serve as merge fields.
#include <algorithm>
#include <set>

#include "bytes/unicode.h"
#include "formats/timetable.h"
#include "report/handout.h"
#include "report/nouns.h"
#include "sheets/attributes.h"

namespace popmatch::detail {
namespace {

/// Word cuts a field's name off at 40 characters. This leaves room for a number after it.
constexpr std::size_t kLongestMergeField = 36;
/// Whoever has more jobs than this has the rest in the last column.
constexpr std::size_t kMostColumnsOfJobs = 100;

/// "E-mail address" becomes "E_mail_address". A field may not begin with a digit, so "1" becomes "Field_1".
std::string merge_field(std::string_view header) {
  std::string field = words_joined(header, '_');
  if (field.empty()) return "Field";
  if (is_digit(field[0])) field = concat("Field_", field);
  field.resize(valid_utf8_length(std::string_view(field).substr(0, kLongestMergeField)));
  if (field.ends_with('_')) field.pop_back();
  return field;
}

std::vector<Grid::Column> distinct_merge_fields(const Row& headers) {
  std::vector<Grid::Column> columns;
  std::set<std::string> taken;
  for (const std::string& header : headers) {
    const std::string stem = merge_field(header);
    std::string field = stem;
    for (int copy = 2; !taken.insert(name_key(field)).second; ++copy) {
      field = concat(stem, "_", std::to_string(copy));
    }
    columns.push_back({field});
  }
  return columns;
}

/// How many columns the jobs need that lie outside the timetable.
std::size_t columns_for_other_jobs(const HandoutFacts& facts) {
  std::size_t most = facts.timetable == nullptr ? 1 : 0;
  for (Id agent : below(facts.market.agent_names.size())) {
    most = std::max(most, facts.other_jobs(agent).size());
  }
  return std::min(most, kMostColumnsOfJobs);
}

Row mail_headers(const HandoutFacts& facts, std::size_t job_columns) {
  Row headers{facts.agent_header()};
  for (const KeptColumn* column : facts.columns) headers.push_back(header_to_hand_out(column->header));
  const std::size_t first_of_jobs = headers.size();
  if (facts.timetable != nullptr) {
    for (Id period : below(facts.timetable->names.size())) {
      const std::string_view name = facts.timetable->names[period];
      headers.push_back(concat(is_digit(name[0]) ? "Period " : "", name));
    }
  }
  for (std::size_t place = 1; place <= job_columns; ++place) {
    headers.push_back(with_capital(facts.job_noun()));
    if (job_columns > 1) headers.back() += concat(" ", std::to_string(place));
  }
  const Row of_jobs(headers.begin() + static_cast<std::ptrdiff_t>(first_of_jobs), headers.end());
  for (const KeptColumn& column : facts.market.details_of_jobs) {
    for (const std::string& slot : of_jobs) {
      headers.push_back(of_jobs.size() == 1 ? column.header : concat(slot, " ", column.header));
    }
  }
  if (!facts.options.title.empty()) headers.emplace_back("Title");
  if (!facts.options.date.empty()) headers.emplace_back("Date");
  return headers;
}

Row mail_row(const HandoutFacts& facts, std::size_t job_columns, Id agent) {
  Row row{std::string(facts.name_without_address(agent))};
  for (const KeptColumn* column : facts.columns) row.push_back(column->values[agent]);
  for (Id job : facts.jobs_by_period(agent)) {
    row.emplace_back(job == kNone ? "" : facts.name_without_period(job));
  }
  const std::size_t end_of_jobs = row.size() + job_columns;
  for (Id job : facts.other_jobs(agent)) {
    if (row.size() < end_of_jobs) {
      row.emplace_back(facts.market.job_names[job]);
    } else {
      row.back() += concat(kBetweenJobs, facts.market.job_names[job]);
    }
  }
  row.resize(end_of_jobs);
  std::vector<Id> job_of_slot = facts.jobs_by_period(agent);
  const std::size_t slot_count = job_of_slot.size() + job_columns;
  for (Id job : facts.other_jobs(agent)) job_of_slot.push_back(job);
  job_of_slot.resize(slot_count, kNone);
  for (const KeptColumn& column : facts.market.details_of_jobs) {
    for (Id job : job_of_slot) row.push_back(job == kNone ? "" : column.values[job]);
  }
  if (!facts.options.title.empty()) row.push_back(facts.options.title);
  if (!facts.options.date.empty()) row.push_back(facts.options.date);
  return row;
}

}  // namespace

Grid mail_grid(const HandoutFacts& facts) {
  const std::size_t job_columns = columns_for_other_jobs(facts);
  Grid grid{"Mail merge", distinct_merge_fields(mail_headers(facts, job_columns)),
            facts.market.agent_names.size()};
  grid.row = [&facts, job_columns](std::size_t at) {
    return mail_row(facts, job_columns, static_cast<Id>(at));
  };
  return grid;
}

}  // namespace popmatch::detail
