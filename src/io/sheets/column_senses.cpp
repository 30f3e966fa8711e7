#include "sheets/column_senses.h"

#include <algorithm>

#include "bytes/input.h"
#include "sheets/evidence.h"
#include "sheets/header_words.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// The free columns that have no role yet, and whose header is not somebody's name.
Columns open_columns(ParsedTable& parsed) {
  return parsed.free_columns([&](const Column& column) {
    return column.role == Role::kUnused && !column.header.empty() && column.asked_as.empty() &&
           !parsed.reading.agents.has(column.label) && !parsed.reading.jobs.has(column.label);
  });
}

/// Beside an agent "Group" is a class, but at the head of a table of jobs it names them.
void recognise_groups_as_jobs(ParsedTable& parsed) {
  const Columns all = parsed.free_columns([](const Column& /*any*/) { return true; });
  const KnownNames& jobs = parsed.reading.jobs;
  const bool jobs_are_named = any_column(all, [&](const Column& column) {
    if (column.heading.is_a_class || column.is(Meaning::kCapacity)) return false;
    const bool is_staff = column.heading.constraint == Role::kSupervisor;
    return (column.heading.names_somebody() && column.heading.about != Who::kAgents && !is_staff) ||
           (!column.holds_numbers() && parsed.is_mostly_known(column, jobs));
  });
  if (jobs_are_named) return;
  for (Column* column : open_columns(parsed)) {
    if (!column->heading.is_a_class) continue;
    const bool all_differ = values_of(parsed, {column}).size() == std::min(parsed.rows.size(), kEvidenceRows);
    const bool leads = column == all[0] && all_differ;
    const bool was_chosen = !column->holds_numbers() && parsed.is_mostly_known(*column, jobs);
    if (!leads && !was_chosen) continue;
    column->heading = {.meaning = Meaning::kName, .about = Who::kJobs};
    return;
  }
}

/// Such a column must be out of the way before the choices are looked for.
void recognise_refusals(ParsedTable& parsed) {
  const Columns columns = open_columns(parsed);
  const bool has_numbered_choices =
      any_column(columns, [](const Column& column) { return column.is(Meaning::kChoice); });
  for (Column* column : columns) {
    // In a grid, "Conflict" may be a job that is rated.
    const bool may_be_rated = column->filled == 0 || column->holds_numbers() || column->holds_scale();
    if (!says_no(*column) || !column->question.empty() || (may_be_rated && !has_numbered_choices)) continue;
    const HeaderWords words(column->header);
    const auto is_plain = [](const std::string& word) {
      const std::initializer_list<Vocabulary> lists{"forbidding", "negation", "wanting", "jobs",
                                                    "choices",    "names",    "ids"};
      return all_digits(word) ||
             std::any_of(lists.begin(), lists.end(), [&](Vocabulary list) { return knows(list, word); });
    };
    // A mere "not" may head any question, unless its cells are more than marks.
    const bool may_name_jobs = words.any("forbidding") || (column->filled > 0 && !column->holds_scale());
    if (may_name_jobs && std::all_of(words.list().begin(), words.list().end(), is_plain)) {
      column->heading = {.meaning = Meaning::kConstraint, .constraint = Role::kBanned};
    } else if (words.any("apart") && !column->heading.mentions_preferences) {
      column->heading = {.meaning = Meaning::kConstraint};
    } else if (words.any("forbidding") && !column->heading.mentions_preferences && !may_be_rated &&
               share_recurring(parsed, *column, columns) > 0.5) {
      column->heading = {.meaning = Meaning::kConstraint, .suspected_constraint = Role::kBanned};
    }
  }
}

void recognise_quotas(ParsedTable& parsed) {
  const Columns columns = open_columns(parsed);
  const std::size_t capacities = parsed.free_columns(Meaning::kCapacity).size();
  for (Column* column : columns) {
    const HeaderWords words(column->header);
    const bool is_a_bound = words.any("seats") || words.any("minimum");
    // Where classes are the jobs, "Max per class" is their only capacity.
    const bool is_for_each_class = capacities > (column->is(Meaning::kCapacity) ? 1U : 0U) &&
                                   name_key(column->header).find(" per ") != std::string::npos &&
                                   words.any("sorting") && !words.any("minimum");
    if (is_a_bound && (is_for_each_class || counts_some_agents(parsed, *column))) {
      column->heading = {.meaning = Meaning::kConstraint};
    }
  }
}

/// In a table that may hold the jobs' rankings, counts under unknown headers would pass for a grid.
void recognise_seats_beside_minimums(ParsedTable& parsed) {
  const ReadOptions& options = parsed.reading.options;
  const Source& told = parsed.sheet.told;
  if (parsed.reading.agents.empty() || options.capacity || is_given(options.capacities) ||
      told.layout != Layout::kAuto || !told.columns.empty() ||
      !parsed.free_columns(Meaning::kCapacity).empty()) {
    return;
  }
  const bool rates_agents = !parsed
                                 .free_columns([&](const Column& column) {
                                   return parsed.reading.agents.has(column.label) ||
                                          parsed.share_known(column, parsed.reading.agents) > 0.5;
                                 })
                                 .empty();
  if (rates_agents) return;
  const Columns numbers = only_those(open_columns(parsed), [&](const Column& column) {
    return column.index > 0 && column.is(Meaning::kOther) && column.holds_numbers() &&
           !counts_some_agents(parsed, column);
  });
  const Columns minimums =
      parsed.free_columns([](const Column& column) { return column.heading.constraint == Role::kMinimum; });
  if (minimums.empty()) doubt_minimums_and_seats(parsed, numbers);
  if (minimums.size() == 1 && numbers.size() == 1 && is_bounded_by(parsed, *minimums[0], *numbers[0])) {
    numbers[0]->heading.meaning = Meaning::kCapacity;
  }
}

}  // namespace

void understand_by_cells(ParsedTable& parsed) {
  const std::string_view part = parsed.sheet.part;
  if (!parsed.has_header()) return;
  if (part == "agents" || part == "roster") recognise_refusals(parsed);
  if (part != "jobs" && part != "capacities") return;
  recognise_groups_as_jobs(parsed);
  recognise_quotas(parsed);
  if (part == "jobs") recognise_seats_beside_minimums(parsed);
}

bool says_no(const Column& column) {
  const HeaderWords words(column.header);
  // "If not possible" heads a further choice.
  return !column.heading.is_commentary && !words.any("conditional") &&
         (words.any("forbidding") || words.any("negation") || words.any("apart"));
}

bool holds_counts(const ParsedTable& parsed, const Column& column) {
  if (column.filled > 0) return column.holds_numbers();
  return std::any_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
    const std::string_view text = parsed.table.at(row, column.index);
    return text == "0";
  });
}

bool counts_some_agents(const ParsedTable& parsed, const Column& column) {
  if (!holds_counts(parsed, column)) return false;
  const HeaderWords words(column.header);
  if (words.any("some_agents")) return true;
  // "Max 7a" ends in a value of a column beside the agents.
  const std::string key = name_key(column.header);
  const auto ends_the_header = [&](const auto& entry) {
    const std::string& value = entry.second;
    return !value.empty() && !knows("agents", value) && key.ends_with(concat(" ", value));
  };
  const std::vector<Attribute>& attributes = parsed.reading.attributes;
  return std::any_of(attributes.begin(), attributes.end(), [&](const Attribute& attribute) {
    return std::any_of(attribute.value_of().begin(), attribute.value_of().end(), ends_the_header);
  });
}

bool is_bounded_by(const ParsedTable& parsed, const Column& lower, const Column& upper) {
  bool is_ever_below = false;
  for (Id row : parsed.rows) {
    const std::string_view text = parsed.table.at(row, lower.index);
    const std::optional<Id> least = is_padding(text) ? 0 : parse_count(text);
    const std::optional<Id> most = parse_count(parsed.table.at(row, upper.index));
    if (!least || !most || *least > *most) return false;
    is_ever_below = is_ever_below || *least < *most;
  }
  return is_ever_below;
}

void doubt_minimums_and_seats(const ParsedTable& parsed, const Columns& numbers) {
  if (numbers.size() != 2) return;
  const bool rises = is_bounded_by(parsed, *numbers[0], *numbers[1]);
  if (!rises && !is_bounded_by(parsed, *numbers[1], *numbers[0])) return;
  const Column& lower = *numbers[rises ? 0 : 1];
  const Column& upper = *numbers[rises ? 1 : 0];
  std::uint64_t total = 0;
  for (Id row : parsed.rows) total += parse_count(parsed.table.at(row, lower.index)).value_or(0);
  const Message lead = concat(titles(numbers), " may each be the capacity, and ", lower.title(),
                              " is never the greater. Give ");
  const Message as_minimums =
      concat(parsed.giving(lower, "minimum"), " if they are the minimums and the seats");
  const Message as_upper = concat(parsed.ignoring(lower), " if only ", upper.title(), " counts");
  const Message as_lower = concat(parsed.ignoring(upper), " if only ", lower.title(), " counts");
  // Minimums that ask for more agents than there are, are more likely seats beside a room's number.
  if (total > parsed.reading.agents.size()) {
    parsed.fail(concat(lead, as_lower, ", ", as_upper, ", or ", as_minimums));
  }
  parsed.fail(concat(lead, as_minimums, ", ", as_upper, ", or ", as_lower));
}

}  // namespace popmatch::detail
