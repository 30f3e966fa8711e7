#include "sheets/told_options.h"

#include <algorithm>
#include <set>

#include "sheets/option_names.h"

namespace popmatch::detail {
namespace {

bool is_any_of(Role role, std::initializer_list<Role> roles) {
  return std::find(roles.begin(), roles.end(), role) != roles.end();
}

/// A table of lists may lie either way round, so only reading it shows which roles it takes.
bool holds_lists_of_a_side(std::string_view part) { return part == "agents" || part == "jobs"; }

bool takes_role(std::string_view part, Role role) {
  using enum Role;
  if (holds_lists_of_a_side(part) || is_any_of(role, {kUnused, kIgnored, kName})) return true;
  if (part == "capacities") return !is_any_of(role, {kChoices, kTeam, kPartners, kPlaces, kApart});
  if (part == "roster") return is_any_of(role, {kKept, kTeam, kPartners, kPlaces, kApart});
  if (part == "supervisors") {
    return is_any_of(
        role, {kChoices, kSeats, kMinimum, kSupervisor, kSupervisorCapacity, kSupervisorMinimum, kOpenJobs});
  }
  if (part == "teams") return is_any_of(role, {kTeam, kPartners});
  return role == kChoices || (part == "pins" && role == kPinned) || (part == "bans" && role == kBanned);
}

[[noreturn]] void refuse_role(const ParsedTable& parsed, const Column& column, Role role) {
  parsed.fail(
      concat(column.title(), " cannot have the role ", in_quotes(name_of(role)), " in this table",
             role == Role::kKept ? ", since only columns beside the agents or the jobs are kept" : ""));
}

bool has_repeated_name(ParsedTable& parsed) {
  const Columns names = parsed.with_role(Role::kName);
  std::set<std::string> seen;
  return std::any_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    std::string name;
    for (const Column* column : names) name += concat(name_key(parsed.table.at(row, column->index)), "\n");
    return !names.empty() && !seen.insert(name).second;
  });
}

/// With the names left out, the next column would stand in for them, though it holds classes or choices.
void refuse_stand_in_for_names(ParsedTable& parsed) {
  const Source& told = parsed.sheet.told;
  const Columns names = parsed.with_role(Role::kName);
  const auto tells_names = [](const auto& each) { return each.second == Role::kName; };
  if (names.empty() || !told.name_column.empty() ||
      std::any_of(told.roles.begin(), told.roles.end(), tells_names)) {
    return;
  }
  const Column& stand_in = *names[0];
  const Heading& heading = stand_in.heading;
  const bool is_of_other_side = parsed.sheet.part == "agents" && heading.about == Who::kJobs;
  const bool is_unfit = heading.is_a_class || heading.position != kNone || stand_in.is(Meaning::kCapacity) ||
                        !stand_in.question.empty() || is_of_other_side;
  if (!is_unfit) return;
  for (const Column* column : parsed.with_role(Role::kIgnored)) {
    const bool has_names = column->is(Meaning::kName) || column->heading.constraint == Role::kSupervisor;
    if (!has_names || column->selects_rows || column->index > stand_in.index) continue;
    parsed.fail(concat(
        column->title(),
        " is left out, and no other column seems to hold the names. Take it back, or say which does with ",
        parsed.setting("name_column")));
  }
}

}  // namespace

void check_told_options(ParsedTable& parsed) {
  const Source& told = parsed.sheet.told;
  const std::string_view part = parsed.sheet.part;
  for (const auto& [name, role] : told.roles) {
    if (takes_role(part, role)) continue;
    for (const Column* column : parsed.with_role(role)) refuse_role(parsed, *column, role);
  }
  if (!holds_lists_of_a_side(part) &&
      (told.layout == Layout::kMatrix || told.layout == Layout::kTransposed)) {
    parsed.fail(concat("this table cannot be a grid, so ", parsed.setting("layout"), " does not apply"));
  }
  if (part != "agents" && told.layout == Layout::kPeriods) {
    parsed.fail(
        concat("only agents have choices for each period, so ", parsed.setting("layout"), " does not apply"));
  }
  if (told.name_column.empty() || told.name_column == "0") return;
  const Column& names = parsed.column_called(told.name_column);
  const bool names_supervisors = part == "supervisors" && names.role == Role::kSupervisor;
  if (is_any_of(names.role, {Role::kUnused, Role::kName, Role::kKept}) || names_supervisors ||
      (part == "teams" && names.role != Role::kIgnored) || names.selects_rows) {
    return;
  }
  parsed.fail(concat(parsed.setting("name_column"), " names ", names.title(), ", which also has the role ",
                     in_quotes(name_of(names.role)), ". Take back one of the two"));
}

void check_options_were_honoured(ParsedTable& parsed) {
  const Source& told = parsed.sheet.told;
  const std::string_view part = parsed.sheet.part;
  refuse_stand_in_for_names(parsed);
  const NamedConstraints& constraints = parsed.reading.constraints;
  for (const auto& [name, role] : told.roles) {
    for (const Column* column : parsed.with_role(role)) {
      const auto is_it = [&](const NamedColumn& each) { return each.header == column->name(); };
      const auto lacks_it = [&](const auto& kept) { return std::none_of(kept.begin(), kept.end(), is_it); };
      const bool is_lost =
          role == Role::kKept && lacks_it(constraints.kept) && lacks_it(constraints.details_of_jobs);
      const bool is_passed_over = role >= Role::kSeats && !column->taken && column->filled > 0;
      if (is_lost || is_passed_over) refuse_role(parsed, *column, role);
    }
  }
  const bool keeps_every_row = part == "pins" || part == "bans" || part == "teams" || part == "supervisors";
  if (keeps_every_row && told.repeats != Repeats::kAuto && has_repeated_name(parsed)) {
    parsed.fail(concat("every row of this table counts, so ", parsed.setting("repeats"), " does not apply"));
  }
}

void refuse_several_told(const ParsedTable& parsed, const Columns& told, std::string_view holds) {
  if (told.size() < 2) return;
  parsed.fail(concat("only one column can hold ", holds, ", but ", titles(told), " were named"));
}

}  // namespace popmatch::detail
