// The handouts that are printed: a list for each door, and a slip for each agent.
#include <algorithm>
#include <map>

#include "bytes/unicode.h"
#include "constraints/supervisors.h"
#include "report/figures.h"
#include "report/handout.h"
#include "report/nouns.h"
#include "sheets/attributes.h"
#include "sheets/heading.h"

namespace popmatch::detail {

extern const std::string_view kHandoutCss;

namespace {

using PrintedColumns = std::vector<const KeptColumn*>;

bool holds_addresses(const KeptColumn& column) {
  if (understand_heading(column.header).meaning == Meaning::kEmail) return true;
  return std::any_of(column.values.begin(), column.values.end(), [](const std::string& value) {
    const std::size_t at = value.find('@', 1);
    return at != std::string::npos && value[at - 1] != ' ' && value.find('.', at) != std::string::npos;
  });
}

/// Anybody may read a door, or pick up a slip, so no address is printed.
PrintedColumns printed_columns(const HandoutFacts& facts) {
  PrintedColumns columns = facts.columns;
  std::erase_if(columns, [](const KeptColumn* column) { return holds_addresses(*column); });
  return columns;
}

/// What is printed of each agent.
struct PrintedPeople {
  PrintedColumns columns;
  std::vector<std::string_view> names{};
};

/// Namesakes keep their addresses only if nothing else that is printed tells them apart.
PrintedPeople printed_people(const HandoutFacts& facts) {
  PrintedPeople people{printed_columns(facts)};
  std::map<Row, std::vector<Id>> namesakes_by_look;
  for (Id agent : below(facts.market.agent_names.size())) {
    people.names.push_back(facts.market.agent_names[agent]);
    const std::string_view name = facts.name_without_address(agent);
    if (name == people.names.back()) continue;
    Row look{name_key(name)};
    for (const KeptColumn* column : people.columns) look.push_back(name_key(column->values[agent]));
    namesakes_by_look[look].push_back(agent);
  }
  for (const auto& [look, agents] : namesakes_by_look) {
    if (agents.size() == 1) people.names[agents[0]] = facts.name_without_address(agents[0]);
  }
  return people;
}

bool has_a_repeated_value(const KeptColumn& column) {
  std::vector<std::string_view> values(column.values.begin(), column.values.end());
  std::erase(values, "");
  std::sort(values.begin(), values.end());
  return std::adjacent_find(values.begin(), values.end()) != values.end();
}

/// Those by which the slips fall into piles: the classes, or else the first column that groups people.
PrintedColumns columns_of_piles(const PrintedColumns& printed) {
  PrintedColumns piles;
  for (const KeptColumn* column : printed) {
    if (asks_for_a_class(column->header) && has_a_repeated_value(*column)) piles.push_back(column);
  }
  if (!piles.empty()) return piles;
  for (const KeptColumn* column : printed) {
    if (!understand_heading(column->header).names_somebody() && has_a_repeated_value(*column)) {
      return {column};
    }
  }
  return {};
}

/// By these columns, and then by name.
std::vector<Id> in_alphabetical_order(const std::vector<Id>& agents, const MarketData& market,
                                      const PrintedColumns& first_by) {
  std::vector<std::pair<Row, Id>> keyed;
  for (Id agent : agents) {
    Row key;
    for (const KeptColumn* column : first_by) key.push_back(sort_key(column->values[agent]));
    key.push_back(sort_key(market.agent_names[agent]));
    keyed.emplace_back(std::move(key), agent);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<Id> sorted;
  sorted.reserve(keyed.size());
  for (const auto& [key, agent] : keyed) sorted.push_back(agent);
  return sorted;
}

/// "Mon and Tue", or nothing.
template <class Kind>
std::string names_for_job(const MarketData& market, Id job) {
  const auto* kind = market.constraints.find<Kind>();
  if (kind == nullptr) return {};
  std::vector<std::string> names;
  for (Id each : kind->of_job[job]) names.emplace_back(kind->names[each]);
  return names.empty() ? "" : listed(names);
}

/// "1 pupil", "12 people"
std::string head_count(const HandoutFacts& facts, Id count) {
  const std::string header = facts.agent_header();
  const std::string noun = header == "Name" ? "person" : facts.market.origin.nouns.agent;
  return concat(number(count), " ", count == 1 ? noun : plural_of(noun));
}

void open_handout(Output& out, const WriteOptions& options, std::string_view kind,
                  std::string_view css_class) {
  const std::string title = escaped(concat(options.title, options.title.empty() ? "" : ": ", kind));
  out << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      << R"(<meta name="viewport" content="width=device-width, initial-scale=1">)" << '\n'
      << R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">)"
      << "\n<title>" << title << "</title>\n<style>\n"
      << kHandoutCss << "</style>\n</head>\n<body>\n<main>\n<h1>" << title << "</h1>\n<div class=\""
      << css_class << "\">\n";
}

void close_handout(Output& out) { out << "</div>\n</main>\n</body>\n</html>\n"; }

/// Each door and each slip has it, since they are taken apart.
void write_occasion(Output& out, const WriteOptions& options) {
  if (options.title.empty() && options.date.empty()) return;
  out << "<p class=\"occasion\">";
  if (!options.title.empty()) out << "<b>" << escaped(options.title) << "</b> ";
  if (!options.date.empty()) out << "<span>" << escaped(options.date) << "</span>";
  out << "</p>\n";
}

void write_door(Output& out, const HandoutFacts& facts, const PrintedPeople& people, Id job) {
  const PrintedColumns& columns = people.columns;
  const MarketData& market = facts.market;
  const std::string periods = names_for_job<Periods>(market, job);
  const std::string supervisors = names_for_job<Supervisors>(market, job);
  out << "<section class=\"door\">\n";
  write_occasion(out, facts.options);
  out << "<h2>" << escaped(facts.name_without_period(job)) << "</h2>\n";
  if (!periods.empty()) out << "<p class=\"when\">" << escaped(periods) << "</p>\n";
  if (!supervisors.empty()) out << "<p class=\"with\">With " << escaped(supervisors) << "</p>\n";
  for (const std::string& detail : facts.details_of(job)) {
    out << "<p class=\"with\">" << escaped(detail) << "</p>\n";
  }

  // A browser repeats the table's head on each page, so that is where the name stands once more.
  out << R"(<table><thead><tr><td class="count" colspan=")" << columns.size() + 2 << "\">"
      << escaped(market.job_names[job]) << ": " << escaped(head_count(facts, facts.seating.load(job)))
      << "</td></tr>\n<tr><th scope=\"col\">" << escaped(facts.agent_header()) << "</th>";
  for (const KeptColumn* column : columns) {
    out << "<th scope=\"col\">" << escaped(header_to_hand_out(column->header)) << "</th>";
  }
  out << "<th scope=\"col\" class=\"tick\">Here</th></tr></thead><tbody>\n";
  std::vector<Id> agents;
  for (Id seat : facts.seating.at_job(job)) agents.push_back(facts.seating.seats()[seat].agent);
  for (Id agent : in_alphabetical_order(agents, market, {})) {
    out << "<tr><th scope=\"row\">" << escaped(people.names[agent]) << "</th>";
    for (const KeptColumn* column : columns) out << "<td>" << escaped(column->values[agent]) << "</td>";
    out << "<td class=\"tick\"><span></span></td></tr>\n";
  }
  out << "</tbody></table>\n</section>\n";
}

void write_job_on_slip(Output& out, const HandoutFacts& facts, Id job) {
  out << "<b>" << escaped(facts.name_without_period(job)) << "</b>";
  const std::string supervisors = names_for_job<Supervisors>(facts.market, job);
  if (!supervisors.empty()) out << " with " << escaped(supervisors);
  for (const std::string& detail : facts.details_of(job)) {
    out << "<br><small>" << escaped(detail) << "</small>";
  }
}

void write_own_timetable(Output& out, const HandoutFacts& facts, Id agent) {
  const std::vector<Id> jobs = facts.jobs_by_period(agent);
  out << "<table><tbody>\n";
  for (Id period : below(jobs.size())) {
    out << "<tr><th scope=\"row\">" << escaped(facts.timetable->names[period]) << "</th><td>";
    if (jobs[period] == kNone) {
      out << "<i>Free</i>";
    } else {
      write_job_on_slip(out, facts, jobs[period]);
    }
    out << "</td></tr>\n";
  }
  out << "</tbody></table>\n";
}

void write_own_jobs(Output& out, const HandoutFacts& facts, Id agent) {
  const std::vector<Id> jobs = facts.other_jobs(agent);
  if (jobs.empty()) return;
  const std::string noun = jobs.size() == 1 ? facts.job_noun() : plural_of(facts.job_noun());
  out << "<p class=\"yours\">" << (facts.timetable == nullptr ? concat("Your ", escaped(noun)) : "Also")
      << ":</p>\n<ul>";
  for (Id job : jobs) {
    write_job_on_slip(out << "<li>", facts, job);
    out << "</li>";
  }
  out << "</ul>\n";
}

void write_slip(Output& out, const HandoutFacts& facts, const PrintedPeople& people, Id agent) {
  out << "<section class=\"slip\">\n";
  write_occasion(out, facts.options);
  out << "<h2>" << escaped(people.names[agent]) << "</h2>\n";
  for (const KeptColumn* column : people.columns) {
    if (column->values[agent].empty()) continue;
    const std::string header = header_to_hand_out(column->header);
    const bool is_a_question = header.ends_with('?') || header.ends_with(':');
    out << "<p>" << escaped(header) << (is_a_question ? " " : ": ") << escaped(column->values[agent])
        << "</p>\n";
  }
  if (facts.seating.of_agent(agent).empty()) {
    out << "<p class=\"yours\">We are sorry that we have no " << escaped(facts.job_noun())
        << " for you yet. Please talk to us about what comes next.</p>\n";
  } else {
    if (facts.timetable != nullptr) write_own_timetable(out, facts, agent);
    write_own_jobs(out, facts, agent);
  }
  out << "</section>\n";
}

}  // namespace

void write_doors(Output& out, const HandoutFacts& facts) {
  const PrintedPeople people = printed_people(facts);
  open_handout(out, facts.options, "Lists for the doors", "doors");
  for (Id job : below(facts.market.job_names.size())) {
    if (facts.seating.load(job) > 0) write_door(out, facts, people, job);
  }
  if (facts.seating.seats().empty()) out << "<p>Nobody has a place, so there are no lists.</p>\n";
  close_handout(out);
}

void write_slips(Output& out, const HandoutFacts& facts) {
  const PrintedPeople people = printed_people(facts);
  const Array<Id> everybody = all_ids(facts.market.agent_names.size());
  const std::vector<Id> agents = in_alphabetical_order({everybody.begin(), everybody.end()}, facts.market,
                                                       columns_of_piles(people.columns));
  open_handout(out, facts.options, "Slips to hand out", "slips");
  // Not every browser keeps the cells of one long grid whole at the end of a page, but each keeps a block.
  constexpr std::size_t kSlipsInARow = 2;
  for (std::size_t first = 0; first < agents.size(); first += kSlipsInARow) {
    out << "<div class=\"row\">\n";
    for (std::size_t at = first; at < std::min(first + kSlipsInARow, agents.size()); ++at) {
      write_slip(out, facts, people, agents[at]);
    }
    out << "</div>\n";
  }
  close_handout(out);
}

}  // namespace popmatch::detail
