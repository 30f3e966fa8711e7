#include "report/handout.h"

#include <algorithm>

#include "bytes/csv_names.h"
#include "bytes/unicode.h"
#include "formats/timetable.h"
#include "reading/names.h"
#include "report/nouns.h"
#include "report/timetable.h"

namespace popmatch::detail {
namespace {

bool adds_to_the_names(const MarketData& market, const KeptColumn& column) {
  for (Id agent : below(column.values.size())) {
    const std::string& value = column.values[agent];
    if (!value.empty() && tidy_name(value) != market.agent_names[agent]) return true;
  }
  return false;
}

std::vector<const KeptColumn*> columns_to_hand_out(const MarketData& market) {
  std::vector<const KeptColumn*> columns;
  for (const auto* group : {&market.details, &market.kept}) {
    for (const KeptColumn& column : *group) {
      if (adds_to_the_names(market, column)) columns.push_back(&column);
    }
  }
  return columns;
}

const Periods* periods_of_timetable(const MarketData& market) {
  return has_timetable(market) ? market.constraints.find<Periods>() : nullptr;
}

void write_mail_csv(Output& out, const Grid& grid) {
  Output table;
  for (Id at : below(grid.columns.size())) table << (at > 0 ? "," : "") << grid.columns[at].name;
  for (std::size_t index = 0; index < grid.row_count; ++index) {
    const Row row = grid.row(index);
    for (Id at : below(row.size())) write_csv_name(table << (at > 0 ? ',' : '\n'), row[at]);
  }
  const std::string text = std::move(table).take();
  // Word and Excel take a file for UTF-8 only if it is marked.
  const bool is_ascii = std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
  if (out.is_file() && !is_ascii) out << "\xef\xbb\xbf";
  out << text << '\n';
}

void check_format_of_handout(Handout handout, Format format) {
  const Setting asked{"handout", {std::string(name_of(handout))}};
  if (handout == Handout::kMail && format != Format::kCsv && format != Format::kXlsx) {
    throw Error(concat(asked, " is a table, so it is written as csv or xlsx, not as ", name_of(format)));
  }
  if (handout != Handout::kMail && format != Format::kHtml) {
    throw Error(
        concat(asked, " is printed from a browser, so it is written as html, not as ", name_of(format)));
  }
}

}  // namespace

HandoutFacts::HandoutFacts(const Market& market, const Matching& matching, const WriteOptions& options)
    : seating(market, matching),
      market(seating.market()),
      options(options),
      timetable(periods_of_timetable(seating.market())),
      columns(columns_to_hand_out(seating.market())) {}

std::string HandoutFacts::agent_header() const {
  const std::string& noun = market.origin.nouns.agent;
  if (noun.empty() || noun == "person" || noun == "agent") return "Name";
  return with_capital(noun);
}

std::string HandoutFacts::job_noun() const {
  const std::string& noun = market.origin.nouns.job;
  return noun.empty() ? "place" : noun;
}

std::string_view HandoutFacts::name_without_address(Id agent) const {
  const std::string_view name = market.agent_names[agent];
  const std::size_t bracket = name.rfind(" (");
  if (bracket == std::string_view::npos || name.find('@', bracket) == std::string_view::npos) return name;
  const std::string ending = name_key(name.substr(bracket));
  for (const KeptColumn* column : columns) {
    if (ending == name_key(concat("(", column->values[agent], ")"))) return name.substr(0, bracket);
  }
  return name;
}

std::string_view HandoutFacts::name_without_period(Id job) const {
  const std::string_view name = market.job_names[job];
  if (timetable == nullptr) return name;
  for (Id period : timetable->of_job[job]) {
    const std::string ending = sitting_name("", timetable->names[period]);
    if (!name.ends_with(ending) || name.size() == ending.size()) continue;
    const std::string_view start = name.substr(0, name.size() - ending.size());
    const Id namesake = market.job_table().find(start);
    if (namesake == kNone || !timetable->has(period, namesake)) return start;
  }
  return name;
}

std::vector<std::string> HandoutFacts::details_of(Id job) const {
  std::vector<std::string> details;
  for (const KeptColumn& column : market.details_of_jobs) {
    if (!column.values[job].empty()) details.push_back(concat(column.header, ": ", column.values[job]));
  }
  return details;
}

std::vector<Id> HandoutFacts::jobs_by_period(Id agent) const {
  if (timetable == nullptr) return {};
  std::vector<Id> jobs(timetable->names.size(), kNone);
  for (const Seat& seat : seating.of_agent(agent)) {
    for (Id period : timetable->of_job[seat.job]) jobs[period] = seat.job;
  }
  return jobs;
}

std::vector<Id> HandoutFacts::other_jobs(Id agent) const {
  std::vector<Id> jobs;
  for (const Seat& seat : seating.of_agent(agent)) {
    if (timetable == nullptr || timetable->of_job[seat.job].empty()) jobs.push_back(seat.job);
  }
  return jobs;
}

Format usual_format(Handout handout) { return handout == Handout::kMail ? Format::kCsv : Format::kHtml; }

void write_handout(Output& out, const Market& market, const Matching& matching, const WriteOptions& options) {
  const Handout handout = options.handout.value();
  check_format_of_handout(handout, options.format.value());
  const HandoutFacts facts(market, matching, options);
  if (handout == Handout::kDoors) return write_doors(out, facts);
  if (handout == Handout::kSlips) return write_slips(out, facts);
  if (options.format == Format::kXlsx) return write_xlsx(out, mail_grid(facts));
  write_mail_csv(out, mail_grid(facts));
}

}  // namespace popmatch::detail
