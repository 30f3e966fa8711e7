// Pairs that are settled beforehand.

#include "sheets/cell_lists.h"
#include "sheets/constraint_columns.h"
#include "sheets/constraint_tables.h"
#include "sheets/pinned_timetable.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

void take_pins_beside_jobs(ParsedTable& parsed, const NamedRows& jobs, std::string& note) {
  // In a table of agents, the column is theirs.
  if (parsed.sheet.owners != Who::kJobs) return;
  const Column* pinned = take_column(parsed, Role::kPinned, note, "the pins");
  if (pinned == nullptr) return;
  for (Id row : jobs.rows) {
    if (jobs.id_of_row[row] == kNone) continue;
    for (const RankedName& agent :
         names_in_cell(parsed.table.at(row, pinned->index), parsed.reading.agents)) {
      parsed.reading.constraints.pins.push_back(
          {parsed.table.cite(agent.name, row), jobs.cite(parsed.table, row)});
    }
  }
}

/// What the cell says as a mark, or nothing if it names a job. A job may well be called X or N.
std::optional<bool> pin_mark_in(const ParsedTable& parsed, Id row, std::string_view text,
                                const NameTable& chosen, const KnownNames& chosen_keys) {
  if (chosen.find(text) != kNone) return std::nullopt;
  if (is_padding(text)) return false;
  const std::optional<bool> mark = parse_yes_or_no(text);
  if (mark && chosen_keys.has(text)) {
    throw Error(concat(parsed.table.where(row), ": ", in_quotes(text),
                       " may be a mark or a job. Write yes or no, or spell the job as the choices do"));
  }
  if (parsed.reading.jobs.has(text)) return std::nullopt;
  return mark;
}

/// A cell names the agent's job, or says yes for its first choice.
void take_pins_beside_lists(ParsedTable& parsed, const NamedLists& agents, std::string& note) {
  const Column* pinned = take_column(parsed, Role::kPinned, note, "the pins");
  if (pinned == nullptr || !agents.choices) return;
  const NameTable& jobs = agents.choices->table;
  KnownNames job_keys;
  job_keys.add(jobs);
  for (Id row : below(parsed.owner_of_row.size())) {
    const Id agent = parsed.owner_of_row[row];
    if (agent == kNone) continue;
    const std::string_view name = agents.owners.table[agent];
    std::string_view job = parsed.table.at(row, pinned->index);
    const std::optional<bool> mark = pin_mark_in(parsed, row, job, jobs, job_keys);
    if (mark == false) continue;
    if (mark == true) {
      const Range list = agents.lists.range(agent);
      if (list.size() == 0 || (list.size() > 1 && agents.lists.tied(list.first + 1))) {
        throw Error(concat(parsed.table.where(row), ": ", in_quotes(name),
                           " is pinned, but has no one first choice; write the job under ", pinned->title()));
      }
      job = jobs[agents.lists.named(list.first)];
    }
    Cited sitting = parsed.table.cite(job, row);
    if (!parsed.periods.of_list.empty()) {
      sitting.name =
          sitting_name(sitting.name, parsed.reading.timetable.periods[parsed.periods.of_list[row]]);
    }
    parsed.reading.constraints.pins.push_back({parsed.table.cite(name, row), sitting});
  }
}

bool names_sheet_of_pins(const HeaderWords& words) { return words.any("pinned"); }

void read_pins(const Sheet& sheet, Reading& reading) {
  if (!read_pinned_timetable(sheet, reading)) read_pair_table(sheet, reading, reading.constraints.pins);
}

void apply_pin_options(const NamedMarket& /*market*/, Reading& reading) {
  add_pairs_of_option("pin", reading.options.pin, reading.constraints.pins);
}

}  // namespace

const ConstraintColumns kColumnsOfPins{
    .beside_jobs = take_pins_beside_jobs,
    .beside_lists = take_pins_beside_lists,
    .table = {.role = SheetRole::kPins,
              .source = &ReadOptions::pins,
              .is_its_name = names_sheet_of_pins,
              .read = read_pins},
    .finish = apply_pin_options,
};

}  // namespace popmatch::detail
