// Capacities, in a table of their own or as a column.
#include <algorithm>

#include "market/limits.h"
#include "sheets/column_senses.h"
#include "sheets/columns_of_periods.h"
#include "sheets/constraint_columns.h"
#include "sheets/doubts.h"
#include "sheets/layouts.h"
#include "sheets/told_options.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

SeatTable read_seat_column(const ParsedTable& parsed, Column& column, const Array<Id>& rows,
                           const Array<Id>& job_of_row, const CitedNames& jobs) {
  column.taken = true;
  column.role = Role::kSeats;
  SeatTable table{jobs, Array<Id>(jobs.table.size(), kNone), parsed.table.locator()};
  ErrorList errors;
  for (Id row : rows) {
    const Id job = job_of_row[row];
    const std::string_view text = parsed.table.at(row, column.index);
    if (job == kNone || text.empty()) continue;
    Id seats = 0;
    try {
      seats = parse_seats(parsed.table, row, jobs.table[job], text);
    } catch (const Error& error) {
      errors.add(message_of(error));
    }
    if (parsed.sheet.told.repeats == Repeats::kAdd && table.seats[job] != kNone) {
      table.seats[job] = static_cast<Id>(std::min(kMaxSeats, std::uint64_t{table.seats[job]} + seats));
      continue;
    }
    const Id before = std::exchange(table.seats[job], seats);
    if (before != kNone && before != seats) {
      errors.add(concat(parsed.table.where(row), ": ", in_quotes(jobs.table[job]),
                        " has two capacities: ", number(before), " and ", number(seats)));
    }
  }
  for (Id job : below(jobs.table.size())) {
    if (table.seats[job] != kNone) continue;
    errors.add(concat(parsed.table.where(static_cast<Id>(jobs.positions[job])), ": ",
                      in_quotes(jobs.table[job]), " has nothing under ", column.title(),
                      "; write its seats, or 0 to close it"));
  }
  errors.throw_if_any();
  return table;
}

bool is_a_serial_number(const ParsedTable& parsed, const Column& column) {
  Id expected = 0;
  return std::all_of(parsed.rows.begin(), parsed.rows.end(),
                     [&](Id row) { return parse_count(parsed.table.at(row, column.index)) == ++expected; });
}

/// Of many columns of numbers, the likeliest seats are those that stand just after their minimums.
void put_upper_bound_first(const ParsedTable& parsed, Columns& numbers) {
  const auto lower =
      std::adjacent_find(numbers.begin(), numbers.end(), [&](const Column* a, const Column* b) {
        return is_bounded_by(parsed, *a, *b) && !is_a_serial_number(parsed, *a);
      });
  if (lower != numbers.end()) std::rotate(numbers.begin(), lower + 1, lower + 2);
}

}  // namespace

Id parse_seats(const Table& table, Id row, std::string_view job, std::string_view text) {
  if (const auto seats = parse_count(text)) return *seats;
  throw Error(concat(table.where(row), ": the capacity of ", in_quotes(job),
                     " must be a whole number from 0 to ", number(kMaxSeats), ", not ", in_quotes(text),
                     is_iso_date(text) ? ". A spreadsheet makes a date of a range such as 2-4" : ""));
}

std::optional<SeatTable> take_seats(ParsedTable& parsed, const Array<Id>& rows, const Array<Id>& job_of_row,
                                    const CitedNames& jobs, std::string& note) {
  take_constraints_beside_jobs(parsed, {.rows = rows, .id_of_row = job_of_row, .names = jobs}, note);
  const Columns columns = parsed.free_columns(Meaning::kCapacity);
  if (columns.empty()) return std::nullopt;
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each be the capacity. Leave out all but one with ",
                       Setting{"ignore_columns"}));
  }
  note += concat("; ", columns[0]->title(), " gives the seats");
  return read_seat_column(parsed, *columns[0], rows, job_of_row, jobs);
}

std::optional<SeatTable> take_columns_beside(ParsedTable& parsed, const People& people, Who who,
                                             std::string& note) {
  if (who == Who::kJobs) return take_seats(parsed, people.rows, people.owner_of_row, people.names, note);
  take_constraints_beside_agents(parsed, people.named_rows(), note);
  for (Column* column : parsed.free_columns(Meaning::kCapacity)) {
    column->taken = std::all_of(people.rows.begin(), people.rows.end(), [&](Id row) {
      return tidy_name(parsed.table.at(row, column->index)) == "1";
    });
  }
  return std::nullopt;
}

SeatTable read_seat_table(const Sheet& sheet, Reading& reading) {
  ParsedTable parsed(sheet, reading);
  Columns columns = parsed.take_told_columns();
  if (columns.empty()) columns = parsed.with_role(Role::kSeats);
  refuse_several_told(parsed, columns, "the seats");
  const Naming naming = take_naming(parsed, Who::kJobs);
  find_periods_of_jobs(parsed, naming);
  const auto may_be_seats = [&](const Column& column) {
    if (counts_some_agents(parsed, column)) return false;
    return (column.heading.constraint == Role::kUnused || column.is(Meaning::kCapacity)) &&
           !column.is(Meaning::kConstraint) && !column.is(Meaning::kId) && !column.heading.is_commentary;
  };
  if (columns.empty()) columns = parsed.free_columns(Meaning::kCapacity);
  if (columns.empty()) {
    columns =
        parsed.free_columns([&](const Column& column) { return may_be_seats(column) && column.numeric > 0; });
    doubt_minimums_and_seats(parsed, columns);
    put_upper_bound_first(parsed, columns);
  }
  if (columns.empty()) columns = parsed.free_columns(may_be_seats);
  if (columns.empty()) {
    const Columns numbers = parsed.free_columns(
        [&](const Column& any) { return any.holds_numbers() && !counts_some_agents(parsed, any); });
    parsed.fail(concat("no column holds capacities. ",
                       numbers.empty()
                           ? Message()
                           : concat("Give ", parsed.giving(*numbers.back(), "seats"), " if that one does. "),
                       "If it only lists the jobs, give it as ", Setting{"jobs"}, ", with ",
                       Setting{"capacity"}, " for their seats"));
  }
  if (columns.size() > 1) {
    parsed.fail(concat(titles(columns), " may each be the capacity. Name the column with ",
                       parsed.choosing({columns[0]}), " or ", parsed.choosing({columns[1]})));
  }
  if (sheet.told.columns.empty() && !columns[0]->header.empty() && !columns[0]->is(Meaning::kCapacity) &&
      !columns[0]->heading.may_count_seats) {
    reading.warnings.push_back(concat(parsed.table.name(), ": ", columns[0]->title(),
                                      " was taken for the seats, since no other column can be"));
  }
  const People jobs = find_people(parsed, naming, Who::kJobs, Rows::kJobs);
  SeatTable table = read_seat_column(parsed, *columns[0], jobs.rows, jobs.owner_of_row, jobs.names);
  std::string note =
      concat(titles(naming.columns), " names the jobs; ", columns[0]->title(), " gives the seats");
  take_constraints_beside_jobs(parsed, jobs.named_rows(), note);
  doubt_columns_beside_jobs(parsed, &table);
  Examples unused;
  for (const Column* column : parsed.free_columns(
           [](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); })) {
    unused.add([&] { return column->title(); });
  }
  parsed.warn(unused, "these numbers were not used, and the result need not respect them");
  parsed.finish(note);
  return table;
}

}  // namespace popmatch::detail
