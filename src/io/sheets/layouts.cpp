#include "sheets/layouts.h"

#include "sheets/plan.h"

namespace popmatch::detail {
namespace {

/// Among jobs, numbers under "Students" or "Posts" count seats.
void recognise_counts(Frame& frame) {
  if (frame.sheet.owners != Who::kJobs || !frame.free_columns(Meaning::kCapacity).empty()) return;
  for (Column* column : frame.free_columns(
           [](const Column& any) { return any.heading.may_count_seats && any.holds_numbers(); })) {
    if (frame.fit(*column, frame.reading.agents) < 1) column->heading.meaning = Meaning::kCapacity;
  }
}

/// A column of numbers that was not used may be the seats under a header that says too little.
void warn_of_unused_counts(Frame& frame) {
  const ReadOptions& options = frame.reading.options;
  if (frame.sheet.owners != Who::kJobs || options.capacity || is_given(options.capacities)) return;
  Examples unused;
  for (const Column* column :
       frame.free_columns([](const Column& any) { return any.is(Meaning::kOther) && any.holds_numbers(); })) {
    unused.add([&] { return column->title(); });
  }
  frame.warn(unused, "no column was read as seats. If one of these is, head it \"Capacity\"");
}

/// A table of jobs with no lists still says which jobs there are.
TableLists without_lists(Frame& frame, const Naming& naming) {
  if (frame.sheet.owners == Who::kAgents) {
    frame.fail(concat("no column seems to hold choices, ranks or scores. If the cells name jobs, give ",
                      frame.setting("layout", "choices"), ", or name the columns with ",
                      frame.setting("columns")));
  }
  const People people = find_people(frame, naming, Who::kJobs, Rows::kMany);
  std::string how = concat(titles(naming.columns), " names the jobs, which rank nobody");
  auto seats = take_own_seats(frame, people, Who::kJobs, how);
  if (!seats) {
    seats = SeatTable{people.names, Array<Id>(people.names.table.size(), kNone), frame.table.locator()};
  }
  frame.finish(how);
  return {std::nullopt, std::move(seats)};
}

TableLists follow(Frame& frame, const Naming& naming, const Plan& plan, bool told) {
  for (Id at : below(plan.columns.size())) {
    plan.columns[at]->taken = true;
    if (told || plan.columns[at]->heading.position == kNone) {
      plan.columns[at]->heading.position = kNone - 1 - at;
    }
  }
  const std::size_t most = plan.layout == Layout::kList ? 1 : plan.layout == Layout::kLong ? 2 : SIZE_MAX;
  if (plan.columns.size() > most) {
    frame.fail(concat("of ", titles(plan.columns), ", this layout takes ", number(most), ". Choose with ",
                      frame.setting("columns")));
  }
  switch (plan.layout) {
    case Layout::kChoices: return read_choices(frame, naming, plan.columns);
    case Layout::kList: return read_cell_lists(frame, naming, *plan.columns[0]);
    case Layout::kLong:
      return read_long_rows(frame, naming, *plan.columns[0],
                            plan.columns.size() > 1 ? plan.columns[1] : nullptr);
    default: return read_matrix(frame, naming, plan.columns, plan.layout);
  }
}

}  // namespace

TableLists finish_lists(Frame& frame, PlacedNames owners, PlacedNames choices, Preferences preferences,
                        std::string_view how) {
  KnownNames chosen;
  Examples overlooked;
  for (const Column* column :
       frame.free_columns([](const Column& any) { return any.filled > 0 && !any.holds_numbers(); })) {
    if (chosen.empty()) chosen.add(choices.table);
    if (frame.sheet.told.columns.empty() && frame.fit(*column, chosen) > 0.5) {
      overlooked.add([&] { return column->title(); });
    }
  }
  frame.warn(overlooked, concat("these columns look like choices, but were not used (",
                                frame.setting("columns"), " names the ones to use)"));
  Examples silent;
  Bits chose(owners.table.size());
  for (const Preference& preference : preferences) chose.set(preference.owner);
  for (Id owner : below(owners.table.size())) {
    if (!chose[owner] && frame.sheet.owners == Who::kAgents) {
      silent.add([&] { return in_quotes(owners.table[owner]); });
    }
  }
  frame.warn(silent, "these agents chose nothing, and will be unplaced");
  frame.finish(how);
  IdLists lists = to_lists(std::move(preferences), owners.table.size());
  return {NamedLists{std::move(owners), std::move(choices), std::move(lists), frame.table.locator()},
          std::nullopt};
}

TableLists read_lists(const Sheet& sheet, Reading& reading) {
  Frame frame(sheet, reading);
  const Columns told = frame.take_told_columns();
  const bool is_described =
      !told.empty() || sheet.told.layout != Layout::kAuto || !sheet.told.name_column.empty();
  if (Column* positions = is_described ? nullptr : find_position_column(frame)) {
    return read_lists_down_columns(frame, *positions);
  }
  const Naming naming = take_naming(frame, sheet.owners);
  recognise_counts(frame);
  const Plan plan = find_plan(frame, naming, told);
  TableLists read =
      plan.columns.empty() ? without_lists(frame, naming) : follow(frame, naming, plan, !told.empty());
  if (!read.seats || read.seats->seats.empty() || read.seats->seats[0] == kNone) warn_of_unused_counts(frame);
  return read;
}

}  // namespace popmatch::detail
