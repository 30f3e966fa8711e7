// Capacities, in a table of their own or as a column.
#include <algorithm>

#include "market/limits.h"
#include "sheets/doubts.h"
#include "sheets/facts.h"
#include "sheets/layouts.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

SeatTable read_seat_column(const Frame& frame, Column& column, const Array<Id>& rows,
                           const Array<Id>& job_of_row, const CitedNames& jobs) {
  column.taken = true;
  column.role = Role::kSeats;
  SeatTable table{jobs, Array<Id>(jobs.table.size(), kNone), frame.table.locator()};
  ErrorList errors;
  for (Id row : rows) {
    const Id job = job_of_row[row];
    const std::string_view text = frame.table.at(row, column.index);
    if (job == kNone || text.empty()) continue;
    Id seats = 0;
    try {
      seats = parse_seats(frame.table, row, jobs.table[job], text);
    } catch (const Error& error) {
      errors.add(message_of(error));
    }
    if (frame.sheet.told.repeats == Repeats::kAdd && table.seats[job] != kNone) {
      table.seats[job] = static_cast<Id>(std::min(kMaxSeats, std::uint64_t{table.seats[job]} + seats));
      continue;
    }
    const Id before = std::exchange(table.seats[job], seats);
    if (before != kNone && before != seats) {
      errors.add(concat(frame.table.where(row), ": ", in_quotes(jobs.table[job]),
                        " has two capacities: ", number(before), " and ", number(seats)));
    }
  }
  for (Id job : below(jobs.table.size())) {
    if (table.seats[job] != kNone) continue;
    errors.add(concat(frame.table.where(static_cast<Id>(jobs.positions[job])), ": ",
                      in_quotes(jobs.table[job]), " has nothing under ", column.title(),
                      "; write its seats, or 0 to close it"));
  }
  errors.throw_if_any();
  return table;
}

}  // namespace

Id parse_seats(const Table& table, Id row, std::string_view job, std::string_view text) {
  if (const auto seats = parse_count(text)) return *seats;
  throw Error(concat(table.where(row), ": the capacity of ", in_quotes(job),
                     " must be a whole number from 0 to ", number(kMaxSeats), ", not ", in_quotes(text),
                     is_iso_date(text) ? ". A spreadsheet makes a date of a range such as 2-4" : ""));
}

std::optional<SeatTable> take_seats(Frame& frame, const Array<Id>& rows, const Array<Id>& job_of_row,
                                    const CitedNames& jobs, std::string& how) {
  take_job_facts(frame, rows, job_of_row, jobs, how);
  const Columns columns = frame.free_columns(Meaning::kCapacity);
  if (columns.empty()) return std::nullopt;
  if (columns.size() > 1) {
    frame.fail(concat(titles(columns), " may each be the capacity. Leave out all but one with ",
                      Setting{"ignore_columns"}));
  }
  how += concat("; ", columns[0]->title(), " gives the seats");
  return read_seat_column(frame, *columns[0], rows, job_of_row, jobs);
}

std::optional<SeatTable> take_own_seats(Frame& frame, const People& people, Who who, std::string& how) {
  if (who == Who::kJobs) return take_seats(frame, people.rows, people.owner_of_row, people.names, how);
  take_agent_facts(frame, people, how);
  for (Column* column : frame.free_columns(Meaning::kCapacity)) {
    column->taken = std::all_of(people.rows.begin(), people.rows.end(),
                                [&](Id row) { return tidy_name(frame.table.at(row, column->index)) == "1"; });
  }
  return std::nullopt;
}

SeatTable read_seat_table(const Sheet& sheet, Reading& reading) {
  Frame frame(sheet, reading);
  Columns columns = frame.take_told_columns();
  if (columns.empty()) columns = frame.with_role(Role::kSeats);
  const Naming naming = take_naming(frame, Who::kJobs);
  const auto may_be_seats = [](const Column& column) {
    return (column.heading.fact == Role::kUnused || column.is(Meaning::kCapacity)) &&
           !column.is(Meaning::kConstraint) && !column.is(Meaning::kId) && !column.heading.is_commentary;
  };
  if (columns.empty()) columns = frame.free_columns(Meaning::kCapacity);
  if (columns.empty()) {
    columns =
        frame.free_columns([&](const Column& column) { return may_be_seats(column) && column.numeric > 0; });
  }
  if (columns.empty()) columns = frame.free_columns(may_be_seats);
  if (columns.empty()) {
    const Columns numbers = frame.free_columns([](const Column& any) { return any.holds_numbers(); });
    frame.fail(concat("no column holds capacities. ",
                      numbers.empty()
                          ? Message()
                          : concat("Give ", frame.giving(*numbers.back(), "seats"), " if that one does. "),
                      "If it only lists the jobs, give it as ", Setting{"jobs"}, ", with ",
                      Setting{"capacity"}, " for their seats"));
  }
  if (columns.size() > 1) {
    frame.fail(concat(titles(columns), " may each be the capacity. Name the column with ",
                      frame.choosing({columns[0]}), " or ", frame.choosing({columns[1]})));
  }
  if (sheet.told.columns.empty() && !columns[0]->header.empty() && !columns[0]->is(Meaning::kCapacity) &&
      !columns[0]->heading.may_count_seats) {
    reading.warnings.push_back(concat(frame.table.name(), ": ", columns[0]->title(),
                                      " was taken for the seats, since no other column can be"));
  }
  const People jobs = find_people(frame, naming, Who::kJobs, Rows::kJobs);
  SeatTable table = read_seat_column(frame, *columns[0], jobs.rows, jobs.owner_of_row, jobs.names);
  std::string how =
      concat(titles(naming.columns), " names the jobs; ", columns[0]->title(), " gives the seats");
  take_job_facts(frame, jobs.rows, jobs.owner_of_row, jobs.names, how);
  doubt_columns_beside_jobs(frame, &table);
  Examples unused;
  for (const Column* column :
       frame.free_columns([](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); })) {
    unused.add([&] { return column->title(); });
  }
  frame.warn(unused, "these numbers were not used, and the result need not respect them");
  frame.finish(how);
  return table;
}

}  // namespace popmatch::detail
