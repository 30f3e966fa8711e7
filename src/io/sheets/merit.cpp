// One order of merit: a list of names, or names with ranks or grades.
#include <algorithm>
#include <tuple>

#include "sheets/evidence.h"
#include "sheets/layouts.h"
#include "sheets/thousands.h"
#include "sheets/told_options.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// With no numbers and no header, a row's cells are one name that had a comma, or a single row is the list.
MeritTable read_bare_names(ParsedTable& parsed) {
  MeritTable merit{{}, {}, parsed.table.locator()};
  Spellings names;
  const auto add = [&](std::string_view name, Id row) {
    if (names.intern(name, row) != merit.tier.size()) {
      throw Error(
          concat(parsed.table.where(row), ": ", in_quotes(name), " stands twice in the order of merit"));
    }
    merit.tier.push_back(size_of(merit.tier));
  };
  const Columns columns = parsed.free_columns([](const Column& /*any*/) { return true; });
  Bits is_read(parsed.table.column_count());
  for (const Column* column : columns) is_read.set(column->index);
  for (Id row : parsed.rows) {
    std::vector<std::string_view> cells;
    for (const Cell& cell : parsed.table.row(row)) {
      if (is_read[cell.column]) cells.push_back(cell.text());
    }
    if (cells.empty()) continue;
    std::string joined;
    for (std::string_view cell : cells) joined += concat(joined.empty() ? "" : ", ", cell);
    if (parsed.rows.size() > 1 || parsed.reading.agents.has(joined)) {
      add(joined, row);
    } else {
      for (std::string_view cell : cells) add(cell, row);
    }
  }
  for (Column* column : columns) column->taken = true;
  parsed.finish("a list of names, best first");
  merit.agents = names.names();
  return merit;
}

Columns find_grade_columns(ParsedTable& parsed) {
  Columns columns = parsed.free_columns(Meaning::kValue);
  if (columns.empty()) {
    columns = parsed.free_columns([](const Column& column) {
      return column.holds_numbers() && !column.heading.names_somebody() && !column.is(Meaning::kMetadata);
    });
  }
  if (columns.empty()) {
    const Columns times = parsed.free_columns(Meaning::kTimestamp);
    if (!times.empty()) {
      parsed.fail(concat("no column holds ranks or scores. Give ", parsed.choosing({times.back()}),
                         " if the earlier time is better, or ", parsed.ignoring(*times.back()),
                         " if the rows run from best to worst"));
    }
  }
  Columns ranks = parsed.free_columns([](const Column& column) {
    return column.is(Meaning::kValue) && column.heading.numbers == Numbers::kRanks;
  });
  if (ranks.size() == 1) return ranks;
  const Columns unread = parsed.free_columns([](const Column& column) {
    return column.filled > 0 && !column.heading.names_somebody() && !column.heading.is_commentary;
  });
  if (columns.empty() && !unread.empty()) {
    parsed.fail(concat("no column holds ranks or scores. If the rows run from best to worst, leave out ",
                       titles(unread), " with ", Setting{"ignore_columns"}));
  }
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each give the order of merit. Name one with ",
                       parsed.setting("columns")));
  }
  return columns;
}

/// Nothing unless the column holds letters alone.
Preferences read_letter_grades(const ParsedTable& parsed, const People& people, const Column& column) {
  Preferences grades;
  for (Id row : people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    const auto rank = parse_letter_grade(text);
    if (!rank && (text == "0" || !is_padding(text))) return {};
    if (rank) grades.push_back({0, people.owner_of_row[row], *rank});
  }
  return grades;
}

/// Nothing unless the column holds words of the user's scale alone.
Preferences read_words(const ParsedTable& parsed, const People& people, const Column& column) {
  Preferences grades;
  for (Id row : people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    const auto level = parsed.reading.scale.told(text);
    if (level ? *level == 0 || parse_value(text) : !is_padding(text)) return {};
    if (level) grades.push_back({0, people.owner_of_row[row], -*level});
  }
  return grades;
}

bool holds_times(const ParsedTable& parsed, const Column& column) {
  return column.is(Meaning::kTimestamp) || kind_of(parsed, column) == CellKind::kTime;
}

Preferences read_times(const ParsedTable& parsed, const People& people, const Column& column) {
  std::vector<std::string_view> texts;
  for (Id row : people.rows) {
    texts.push_back(parsed.table.at(row, column.index));
    if (sortable_times({texts.back()}).empty()) {
      throw Error(concat(parsed.table.where(row), ": ", in_quotes(texts.back()), " under ", column.title(),
                         " is not a time"));
    }
  }
  const std::vector<double> times = sortable_times(texts);
  if (times.size() != texts.size()) {
    parsed.fail(concat("the days and the months under ", column.title(),
                       " cannot be told apart. Write the year first, as in 2026-02-04"));
  }
  Preferences order;
  for (Id at : below(times.size())) order.push_back({0, people.owner_of_row[people.rows[at]], times[at]});
  return order;
}

Preferences read_grades(ParsedTable& parsed, const People& people, Column& column, std::string& note) {
  column.taken = true;
  if (holds_times(parsed, column)) {
    note += concat("in ", column.title(), " earlier is better");
    return read_times(parsed, people, column);
  }
  if (Preferences words = read_words(parsed, people, column); !words.empty()) {
    note += concat(column.title(), " holds the words of the scale");
    return words;
  }
  if (Preferences letters = read_letter_grades(parsed, people, column); !letters.empty()) {
    note += concat(column.title(), " holds letter grades, with A the best");
    return letters;
  }
  Preferences grades;
  ErrorList errors;
  ThousandsWatch thousands;
  for (Id row : people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (const auto value = parse_value(text)) {
      thousands.see(row, text, value->number);
      grades.push_back({0, people.owner_of_row[row], value->number});
    } else if (!is_padding(text)) {
      errors.add(concat(
          parsed.table.where(row), ": ", in_quotes(text), " under ", column.title(),
          " is not a rank or a score",
          column.holds_numbers() ? Message() : concat("; give a scale of words with ", Setting{"scale"})));
    }
  }
  thousands.check(parsed.table);
  const bool has_hundreds =
      std::any_of(grades.begin(), grades.end(), [](const Preference& grade) { return grade.number >= 100; });
  for (Id row : people.rows) {
    const std::string_view text = parsed.table.at(row, column.index);
    if (!has_hundreds || text.size() < 5 || text[text.size() - 4] != ',' || text[0] == '0') continue;
    errors.add(concat(parsed.table.where(row), ": the comma of ", in_quotes(text),
                      " may mark thousands or decimals; write the number without it"));
  }
  errors.throw_if_any();
  Numbers shown = parsed.legend() != Numbers::kAuto ? parsed.legend() : column.heading.numbers;
  const bool is_grade = name_key(column.header).find("grade") != std::string::npos ||
                        name_key(column.header).find("mark") != std::string::npos;
  if (shown == Numbers::kAuto && !is_grade && are_strict_ranks(grades, 1)) shown = Numbers::kRanks;
  const bool scores = settle_numbers(parsed, shown) == Numbers::kScores;
  for (Preference& grade : grades) grade.number *= scores ? -1 : 1;
  note += concat("in ", column.title(), scores ? " higher" : " lower", " is better");
  return grades;
}

}  // namespace

MeritTable read_merit_table(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  Columns columns = parsed.take_told_columns();
  if (columns.empty()) columns = parsed.with_role(Role::kChoices);
  refuse_several_told(parsed, columns, "the order of merit");
  const bool names_are_told = !sheet.told.name_column.empty() || parsed.with_role(Role::kName).size() == 1;
  if (!parsed.has_header() && columns.empty() && !names_are_told) {
    const Columns numeric = parsed.free_columns([](const Column& column) { return column.holds_numbers(); });
    const Columns all = parsed.free_columns([](const Column& /*any*/) { return true; });
    if (numeric.empty() || all.size() == 1 || (parsed.rows.size() == 1 && all.size() > 2)) {
      return read_bare_names(parsed);
    }
    if (all.size() == 2 && numeric == Columns{all[0]} && parsed.share_known(*all[0], reading.agents) < 1) {
      columns = numeric;
      columns[0]->taken = true;
    }
  }
  const Naming naming = take_naming(parsed, Who::kAgents);
  if (columns.empty()) columns = find_grade_columns(parsed);
  // As among the choices, somebody's last answer counts, and so does its time.
  const bool is_by_time = !columns.empty() && holds_times(parsed, *columns[0]);
  if (is_by_time) {
    std::tie(columns[0]->taken, columns[0]->heading.meaning) = std::pair(false, Meaning::kTimestamp);
  }
  const bool last_counts = is_by_time || sheet.told.repeats == Repeats::kLast;
  const People people = find_people(parsed, naming, Who::kAgents, last_counts ? Rows::kOneEach : Rows::kMany);
  std::string note =
      concat(titles(naming.columns), " names the agents; ", columns.empty() ? "earlier rows are better" : "");
  Preferences grades;
  if (columns.empty()) {
    for (Id row : people.rows) grades.push_back({0, people.owner_of_row[row], static_cast<double>(row)});
  } else {
    grades = read_grades(parsed, people, *columns[0], note);
  }
  parsed.finish(note);

  const IdLists order = to_lists(std::move(grades), 1);
  MeritTable merit{{}, {}, parsed.table.locator()};
  Id tier = 0;
  for (Id entry : order.range(0)) {
    tier += order.tied(entry) ? 0 : 1;
    const Id person = order.named(entry);
    const Id id = merit.agents.intern(people.names.table[person], people.names.positions[person]);
    if (id == merit.tier.size()) merit.tier.push_back(tier);
    if (merit.tier[id] != tier) {
      throw Error(concat(parsed.table.where(static_cast<Id>(people.names.positions[person])), ": ",
                         in_quotes(people.names.table[person]), " stands twice in the order of merit"));
    }
  }
  return merit;
}

}  // namespace popmatch::detail
