#include "sheets/layouts.h"

#include "sheets/columns_of_periods.h"
#include "sheets/constraint_columns.h"
#include "sheets/detectors.h"
#include "sheets/doubts.h"
#include "sheets/evidence.h"
#include "sheets/option_names.h"
#include "sheets/period_lists.h"
#include "sheets/shared_names.h"

namespace popmatch::detail {
namespace {

/// Among jobs, numbers under "Students" or "Posts" count seats.
void recognise_counts(ParsedTable& parsed) {
  if (parsed.sheet.owners != Who::kJobs || !parsed.free_columns(Meaning::kCapacity).empty()) return;
  for (Column* column : parsed.free_columns(
           [](const Column& any) { return any.heading.may_count_seats && any.holds_numbers(); })) {
    if (parsed.share_known(*column, parsed.reading.agents) < 1) column->heading.meaning = Meaning::kCapacity;
  }
}

/// A column of numbers that was not used may be the seats under a header that says too little.
void warn_of_unused_counts(ParsedTable& parsed) {
  const ReadOptions& options = parsed.reading.options;
  if (parsed.sheet.owners != Who::kJobs || options.capacity || is_given(options.capacities)) return;
  Examples unused;
  for (const Column* column : parsed.free_columns(
           [](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); })) {
    unused.add([&] { return column->title(); });
  }
  parsed.warn(unused, "no column was read as seats. If one of these is, head it \"Capacity\"");
}

/// A table of jobs with no lists still says which jobs there are.
TableLists without_lists(ParsedTable& parsed, const Naming& naming) {
  if (parsed.sheet.owners == Who::kAgents) {
    if (const auto advice = advice_on_scale(parsed, parsed.free_columns([&](const Column& any) {
          return any.filled > 0 && any.is(Meaning::kOther) && !any.holds_numbers() &&
                 any.index > naming.columns[0]->index;
        }))) {
      parsed.fail(*advice);
    }
    parsed.fail(concat("no column seems to hold choices, ranks or scores. If the cells name jobs, give ",
                       parsed.setting("layout", "choices"), ", or name the columns with ",
                       parsed.setting("columns")));
  }
  const People people = find_people(parsed, naming, Who::kJobs, Rows::kJobs);
  std::string note = concat(titles(naming.columns), " names the jobs, which rank nobody");
  auto seats = take_columns_beside(parsed, people, Who::kJobs, note);
  doubt_columns_beside_jobs(parsed, seats ? &*seats : nullptr);
  if (!seats) {
    seats = SeatTable{people.names, Array<Id>(people.names.table.size(), kNone), parsed.table.locator()};
  }
  parsed.finish(note);
  return {std::nullopt, std::move(seats)};
}

/// In a bare row of a job, a number between its name and its list of names is its seats.
void recognise_leading_seats(ParsedTable& parsed) {
  const Columns free = parsed.free_columns([](const Column& /*any*/) { return true; });
  if (parsed.sheet.owners != Who::kJobs || parsed.has_header() || free.size() < 2 ||
      free[0]->numeric < free[0]->filled || free[1]->holds_numbers()) {
    return;
  }
  if (parsed.share_known(*free[0], parsed.reading.agents) == 0 && free[0]->holds_numbers()) {
    free[0]->heading.meaning = Meaning::kCapacity;
  }
}

/// A count before the choices says how many follow, and is none of them.
void set_aside_count(ParsedTable& parsed) {
  const Columns free = parsed.free_columns([](const Column& column) { return column.filled > 0; });
  // In fewer rows than this, a number may fit by chance.
  constexpr std::size_t kLeastRows = 3;
  if (parsed.sheet.owners != Who::kAgents || user_named_layout(parsed) || free.size() < 3 ||
      parsed.rows.size() < kLeastRows) {
    return;
  }
  Column& count = *free[0];
  const bool is_unexplained = count.is(Meaning::kOther) && count.role == Role::kUnused;
  if (!is_unexplained || !count.holds_numbers() || !counts_what_follows(parsed, count)) return;
  // Among numbers, it may be everybody's first choice, or their rank for one job.
  const bool is_plain_among_numbers =
      parsed.rows.size() >= kRowsToShowRecurrence &&
      (values_of(parsed, {&count}).size() > 1 || share_recurring(parsed, count, free) > 0);
  if (free[1]->holds_numbers() && !is_plain_among_numbers) return;
  count.heading = {Meaning::kMetadata};
}

/// Whether the headers say that these columns, and no others, hold choices.
bool headers_vouch_for(ParsedTable& parsed, const LayoutGuess& guess) {
  if (user_named_layout(parsed) || !parsed.with_role(Role::kChoices).empty()) return false;
  if (guess.layout == Layout::kList) return guess.columns[0]->heading.mentions_preferences;
  const auto says_choice = [](const Column& column) {
    return column.is(Meaning::kChoice) && !column.heading.may_name_a_job;
  };
  const auto is_left_out = [&](const Column& column) {
    return says_choice(column) && !is_among(column, guess.columns);
  };
  // Columns of one position may be meant to tie, or belong to different terms.
  const auto share_a_position = [](const Column* a, const Column* b) {
    return a->heading.position == b->heading.position;
  };
  if (std::adjacent_find(guess.columns.begin(), guess.columns.end(), share_a_position) !=
      guess.columns.end()) {
    return false;
  }
  return guess.layout == Layout::kChoices && every_column(guess.columns, says_choice) &&
         !any_column(parsed.with_role(Role::kIgnored), is_left_out);
}

/// Notes for the judge of the market what only the columns show.
void note_findings(ParsedTable& parsed, const LayoutGuess& guess) {
  Findings& findings = parsed.reading.findings;
  findings = {.layout_name = parsed.layout_name,
              .is_grid = guess.layout == Layout::kAuto || guess.layout == Layout::kMatrix ||
                         guess.layout == Layout::kTransposed,
              .is_vouched_for = headers_vouch_for(parsed, guess)};
  const bool is_settled = findings.is_vouched_for || (user_named_layout(parsed) && !parsed.reading.is_trial);
  if (guess.layout != Layout::kChoices || is_settled) return;
  const KnownNames& known = parsed.known_choices();
  const Column* stray = find_stray(parsed, guess.columns);
  if (stray != nullptr && !parsed.is_mostly_known(*stray, known)) findings.stray_column = stray->title();
  if (!parsed.has_header() || parsed.rows.size() < kRowsToShowRecurrence) return;
  KnownNames chosen;
  for (Id row : parsed.first_rows(kRowsToShowRecurrence * 4)) {
    for (const Column* column : guess.columns) chosen.add(parsed.table.at(row, column->index));
  }
  // Headers that are 1, 2, 3 number the choices, though the jobs may have such numbers too.
  const auto is_chosen = [&](const Column& column) {
    return !column.header.empty() && chosen.has(column.header);
  };
  const bool counts_up =
      guess.columns[0]->header == "1" && guess.columns.size() > 1 && guess.columns[1]->header == "2";
  findings.header_is_a_list = !counts_up && only_those(guess.columns, is_chosen).size() > 1;
}

/// Where the user's words settle whether the first row is a header, says so.
Source with_implied_header(const Sheet& sheet) {
  Source told = sheet.told;
  const Table& table = sheet.table;
  if (told.header || table.row_count() == 0) return told;
  const auto cells = table.row(0);
  const auto numbers = std::count_if(cells.begin(), cells.end(),
                                     [](const Cell& cell) { return parse_decimal(cell.text()).has_value(); });
  if (has_no_names(told) && numbers == std::ssize(cells) && cells[0].text() != "0") told.header = 0;
  if (told.layout == Layout::kTransposed && numbers == 0 && cells.size() == table.column_count()) {
    told.header = table.line(0);
  }
  return told;
}

/// The user may add columns to those that were found.
void add_chosen_columns(ParsedTable& parsed, LayoutGuess& guess) {
  for (Column* column : parsed.with_role(Role::kChoices)) {
    if (guess.layout == Layout::kList || guess.columns.empty()) {
      guess.layout = guess.columns.empty() && column->holds_numbers() ? Layout::kAuto : Layout::kChoices;
    }
    const auto later = std::find_if(guess.columns.begin(), guess.columns.end(), [&](const Column* other) {
      return column->heading.position != kNone && other->heading.position > column->heading.position;
    });
    guess.columns.insert(later, column);
  }
}

std::size_t most_columns_of(Layout layout) {
  if (layout == Layout::kList) return 1;
  if (layout == Layout::kLong) return 2;
  return SIZE_MAX;
}

/// Checks the guess, takes its columns, and hands them to the reader of its layout.
TableLists read_as_guessed(ParsedTable& parsed, const Naming& naming, const LayoutGuess& guess, bool told) {
  parsed.layout_name = guess.layout == Layout::kAuto ? "matrix" : name_of(guess.layout);
  parsed.labelled_numbers = guess.numbers;
  for (Column* label : guess.labels) label->heading = {Meaning::kMetadata};
  if (parsed.sheet.owners == Who::kAgents) note_findings(parsed, guess);
  if (guess.layout == Layout::kChoices) doubt_choice_columns(parsed, guess.columns);
  if (guess.layout == Layout::kList) doubt_counts_as_choices(parsed, *guess.columns[0]);
  if (guess.layout != Layout::kLong && guess.labels.empty()) {
    doubt_second_group(parsed, guess.columns, guess.layout == Layout::kAuto);
  }
  for (Id at : below(guess.columns.size())) {
    guess.columns[at]->taken = true;
    // Columns of one position tie, so these get positions that no header has.
    if (told || guess.columns[at]->heading.position == kNone) {
      guess.columns[at]->heading.position = kNone - 1 - at;
    }
  }
  const std::size_t most = most_columns_of(guess.layout);
  if (guess.columns.size() > most) {
    parsed.fail(concat("of ", titles(guess.columns), ", this layout takes ", number(most), ". Choose with ",
                       parsed.setting("columns")));
  }
  if (parsed.sheet.owners == Who::kAgents) take_periods_of_rows(parsed, naming, guess);
  switch (guess.layout) {
    case Layout::kChoices: return read_choices(parsed, naming, guess.columns);
    case Layout::kList: return read_cell_lists(parsed, naming, *guess.columns[0]);
    case Layout::kLong:
      return read_long_rows(parsed, naming, *guess.columns[0],
                            guess.columns.size() > 1 ? guess.columns[1] : nullptr);
    default: return read_matrix(parsed, naming, guess.columns, guess.layout);
  }
}

TableLists read_period_blocks(ParsedTable& parsed, const Naming& naming, const Columns& blocks) {
  parsed.layout_name = name_of(Layout::kPeriods);
  parsed.reading.findings = {.layout_name = parsed.layout_name};
  return read_choices(parsed, naming, blocks);
}

}  // namespace

TableLists finish_lists(ParsedTable& parsed, CitedNames owners, CitedNames choices, Preferences preferences,
                        std::string_view note) {
  Examples silent;
  Bits chose(owners.table.size());
  Id list = kNone;
  for (const Preference& preference : preferences) {
    if (std::exchange(list, preference.owner) != preference.owner) {
      chose.set(list / parsed.periods.lists_of_each);
    }
  }
  for (Id owner : below(owners.table.size())) {
    if (!chose[owner] && parsed.sheet.owners == Who::kAgents) {
      silent.add([&] { return in_quotes(owners.table[owner]); });
    }
  }
  parsed.warn(silent, "these agents chose nothing, and will be unplaced");
  const bool has_periods = parsed.sheet.owners == Who::kAgents && parsed.reading.timetable.has_lists;
  IdLists lists = has_periods ? join_period_lists(parsed, std::move(preferences), owners.table.size())
                              : to_lists(std::move(preferences), owners.table.size());
  NamedLists named{std::move(owners), std::nullopt, std::move(lists), parsed.table.locator()};
  const CitedNames& chosen = named.choices.emplace(std::move(choices));
  std::string whole_note(note);
  if (has_periods) {
    const Columns& periods = parsed.periods.columns;
    whole_note += concat("; ", periods.empty() ? "their headers give" : concat(titles(periods), " gives"),
                         " the periods, and ranks count within each");
    // One job may well be chosen for several periods.
    parsed.reading.findings.is_vouched_for = true;
  }
  if (parsed.sheet.owners == Who::kAgents) take_constraints_beside_lists(parsed, named, whole_note);
  parsed.check_cells();
  parsed.reading.findings.dropped_rows = parsed.merged.size();
  doubt_merged_rows(parsed);
  doubt_lists(parsed, named.owners, chosen, named.lists);
  parsed.finish(whole_note);
  return {.lists = std::move(named), .seats = std::nullopt};
}

TableLists read_lists(const Sheet& sheet, Reading& reading) {
  const bool may_imply_header = has_no_names(sheet.told) || sheet.told.layout == Layout::kTransposed;
  const Source implied = may_imply_header ? with_implied_header(sheet) : Source();
  ParsedTable parsed({.table = sheet.table,
                      .told = may_imply_header ? implied : sheet.told,
                      .owners = sheet.owners,
                      .part = sheet.part},
                     reading);
  const Columns told = parsed.take_told_columns();
  const bool is_described =
      !told.empty() || sheet.told.layout != Layout::kAuto || !sheet.told.name_column.empty();
  if (!is_described) {
    if (Column* positions = find_position_column(parsed)) return read_lists_down_columns(parsed, positions);
  }
  if (sheet.told.layout == Layout::kTransposed && told.empty() && sheet.told.name_column.empty() &&
      lists_run_down(parsed)) {
    Column* first = parsed.free_columns([](const Column& column) { return column.filled > 0; }).at(0);
    return read_lists_down_columns(parsed, numbers_the_rows(parsed, *first) ? first : nullptr);
  }
  const Naming naming = take_naming(parsed, sheet.owners);
  if (sheet.owners == Who::kJobs) find_periods_of_jobs(parsed, naming);
  if (const Columns blocks = sheet.owners == Who::kAgents ? take_period_blocks(parsed, told) : Columns();
      !blocks.empty()) {
    return read_period_blocks(parsed, naming, blocks);
  }
  recognise_counts(parsed);
  recognise_leading_seats(parsed);
  set_aside_count(parsed);
  LayoutGuess guess = guess_layout(parsed, naming, told);
  if (told.empty()) add_chosen_columns(parsed, guess);
  TableLists read = guess.columns.empty() ? without_lists(parsed, naming)
                                          : read_as_guessed(parsed, naming, guess, !told.empty());
  if (!read.seats || read.seats->seats.empty() || read.seats->seats[0] == kNone) {
    warn_of_unused_counts(parsed);
  }
  return read;
}

}  // namespace popmatch::detail
