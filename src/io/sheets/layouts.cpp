#include "sheets/layouts.h"

#include "sheets/doubts.h"
#include "sheets/facts.h"
#include "sheets/option_names.h"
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
    if (const auto advice = advice_on_scale(frame, frame.free_columns([&](const Column& any) {
          return any.filled > 0 && any.is(Meaning::kOther) && !any.holds_numbers() &&
                 any.index > naming.columns[0]->index;
        }))) {
      frame.fail(*advice);
    }
    frame.fail(concat("no column seems to hold choices, ranks or scores. If the cells name jobs, give ",
                      frame.setting("layout", "choices"), ", or name the columns with ",
                      frame.setting("columns")));
  }
  const People people = find_people(frame, naming, Who::kJobs, Rows::kJobs);
  std::string how = concat(titles(naming.columns), " names the jobs, which rank nobody");
  auto seats = take_own_seats(frame, people, Who::kJobs, how);
  doubt_columns_beside_jobs(frame, seats ? &*seats : nullptr);
  if (!seats) {
    seats = SeatTable{people.names, Array<Id>(people.names.table.size(), kNone), frame.table.locator()};
  }
  frame.finish(how);
  return {std::nullopt, std::move(seats)};
}

/// In a bare row of a job, a number between its name and its list of names is its seats.
void recognise_leading_seats(Frame& frame) {
  const Columns free = frame.free_columns([](const Column& /*any*/) { return true; });
  if (frame.sheet.owners != Who::kJobs || frame.has_header() || free.size() < 2 ||
      free[0]->numeric < free[0]->filled || free[1]->holds_numbers()) {
    return;
  }
  if (frame.fit(*free[0], frame.reading.agents) == 0 && free[0]->holds_numbers()) {
    free[0]->heading.meaning = Meaning::kCapacity;
  }
}

/// The user may add columns to those that were found.
void add_chosen_columns(Frame& frame, Plan& plan) {
  for (Column* column : frame.with_role(Role::kChoices)) {
    if (plan.layout == Layout::kList || plan.columns.empty()) {
      plan.layout = plan.columns.empty() && column->holds_numbers() ? Layout::kAuto : Layout::kChoices;
    }
    const auto later = std::find_if(plan.columns.begin(), plan.columns.end(), [&](const Column* other) {
      return column->heading.position != kNone && other->heading.position > column->heading.position;
    });
    plan.columns.insert(later, column);
  }
}

TableLists follow(Frame& frame, const Naming& naming, const Plan& plan, bool told) {
  frame.layout_name = plan.layout == Layout::kAuto ? "matrix" : name_of(plan.layout);
  frame.labelled = plan.numbers;
  for (Column* label : plan.labels) label->heading = {Meaning::kMetadata};
  if (plan.layout == Layout::kChoices) doubt_choice_columns(frame, plan.columns);
  if (plan.layout == Layout::kList) doubt_counts_as_choices(frame, *plan.columns[0]);
  if (plan.layout != Layout::kLong && plan.labels.empty()) {
    doubt_second_group(frame, plan.columns, plan.layout == Layout::kAuto);
  }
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

TableLists finish_lists(Frame& frame, CitedNames owners, CitedNames choices, Preferences preferences,
                        std::string_view how) {
  Examples silent;
  Bits chose(owners.table.size());
  for (const Preference& preference : preferences) chose.set(preference.owner);
  for (Id owner : below(owners.table.size())) {
    if (!chose[owner] && frame.sheet.owners == Who::kAgents) {
      silent.add([&] { return in_quotes(owners.table[owner]); });
    }
  }
  frame.warn(silent, "these agents chose nothing, and will be unplaced");
  IdLists lists = to_lists(std::move(preferences), owners.table.size());
  std::string told(how);
  if (frame.sheet.owners == Who::kAgents) take_pins(frame, owners, choices, lists, told);
  frame.check_cells();
  doubt_merged_rows(frame);
  doubt_lists(frame, owners, choices, lists);
  frame.finish(told);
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
  recognise_leading_seats(frame);
  Plan plan = find_plan(frame, naming, told);
  if (told.empty()) add_chosen_columns(frame, plan);
  TableLists read =
      plan.columns.empty() ? without_lists(frame, naming) : follow(frame, naming, plan, !told.empty());
  if (!read.seats || read.seats->seats.empty() || read.seats->seats[0] == kNone) warn_of_unused_counts(frame);
  return read;
}

}  // namespace popmatch::detail
