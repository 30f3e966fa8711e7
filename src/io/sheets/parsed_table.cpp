#include "sheets/parsed_table.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "base/parallel.h"
#include "bytes/plain_number.h"
#include "sheets/column_senses.h"
#include "sheets/group_row.h"
#include "sheets/legend.h"
#include "sheets/limits_on_groups.h"
#include "sheets/option_names.h"
#include "sheets/summary_rows.h"
#include "sheets/told_options.h"
#include "sheets/values.h"

namespace popmatch::detail {
namespace {

/// Google Forms writes "Question [Option]", and Qualtrics "Question - Option".
std::pair<std::string_view, std::string_view> question_and_label(std::string_view header) {
  const std::size_t bracket = header.starts_with('[') ? 0 : header.find(" [");
  if (header.ends_with(']') && bracket != std::string_view::npos) {
    const std::size_t label = header.find('[', bracket) + 1;
    return {header.substr(0, label), trimmed(header.substr(label, header.size() - label - 1))};
  }
  const std::size_t dash = header.find(" - ");
  if (dash == std::string_view::npos) return {};
  // Qualtrics' "pick, group and rank" writes "Question - Ranks - Group - Option - Rank".
  const std::size_t option = header.find(" - ", dash + 11) + 3;
  if (header.substr(dash).starts_with(" - Ranks - ") && header.ends_with(" - Rank") &&
      option + 7 < header.size()) {
    return {header.substr(0, option), header.substr(option, header.size() - option - 7)};
  }
  return {header.substr(0, dash), header.substr(dash + 3)};
}

/// A question may have a dash of its own.
void move_shared_lead(const Columns& columns) {
  const std::size_t dash = columns[0]->label.find(" - ");
  const std::string lead = columns[0]->label.substr(0, dash + 3);
  if (dash == std::string::npos || !std::all_of(columns.begin(), columns.end(), [&](const Column* column) {
        return column->label.starts_with(lead);
      })) {
    return;
  }
  for (Column* column : columns) {
    column->question += concat(" - ", lead);
    column->label.erase(0, lead.size());
  }
}

/// What Microsoft Forms and Qualtrics add beside a question.
bool is_bookkeeping(std::string_view header) {
  return header.starts_with("Points - ") || header.starts_with("Feedback - ") ||
         header.find(" - Display Order") != std::string_view::npos ||
         header.find(" - Groups - ") != std::string_view::npos ||
         (header.ends_with(" - Text") && header.find(" - ") + 7 < header.size());
}

/// The first and last of "6-9" or "6", counted from 1. Both are 0 for any other name.
std::pair<std::size_t, std::size_t> column_range(std::string_view name) {
  const auto position = [](std::string_view digits) {
    std::size_t parsed = 0;
    if (all_digits(digits)) std::from_chars(digits.data(), digits.data() + digits.size(), parsed);
    return parsed;
  };
  const std::string key = name_key(name);
  const std::size_t dash = key.find('-');
  if (dash == std::string::npos) return {position(key), position(key)};
  const std::string_view first = trimmed(std::string_view(key).substr(0, dash));
  const std::string_view last = trimmed(std::string_view(key).substr(dash + 1));
  if (!all_digits(first) || !all_digits(last)) return {};
  return {position(first), position(last)};
}

constexpr std::size_t kMostColumnsShown = 200;

void show_rows(const Table& table, const Array<Id>& rows, TableReading& seen) {
  constexpr std::size_t kRowsShown = 5;
  seen.row_count = size_of(rows);
  seen.rows.clear();
  seen.lines.clear();
  for (Id row : std::span(rows).first(std::min(rows.size(), kRowsShown))) {
    if (table.is_late(row)) break;
    seen.lines.push_back(table.line(row));
    std::vector<std::string>& cells = seen.rows.emplace_back();
    for (Id column : below(std::min<std::size_t>(table.column_count(), kMostColumnsShown))) {
      cells.emplace_back(table.at(row, column));
    }
  }
}

void count_cell(std::string_view text, const Scale& scale, Column& column) {
  // Words are slow to understand. So once text outnumbers the rest four to one, and by this many cells more,
  // the column is only counted.
  constexpr Id kCellsOfGrace = 100;
  const bool is_told = scale.has_told_words() && scale.told(text);
  const bool is_positive = !is_told && plain_number(text) > 0;
  if (!is_positive && !is_told && is_padding(text)) return;
  ++column.filled;
  if (column.filled > (column.numeric + column.worded) * 4 + kCellsOfGrace) return;
  if (is_positive || (!is_told && parse_value(text))) {
    ++column.numeric;
  } else if (scale(text)) {
    ++column.worded;
  }
}

/// It reads only the labels, so the cells may be counted meanwhile.
std::vector<Heading> headings_of(const std::vector<Column>& columns) {
  std::vector<Heading> headings(columns.size());
  for (const Column& column : columns) {
    if (!column.label.empty()) headings[column.index] = understand_heading(column.label);
  }
  return headings;
}

Role role_shown(const Column& column) {
  if (column.role != Role::kUnused) return column.role;
  if (column.taken && (column.filled > 0 || !column.header.empty())) return Role::kChoices;
  return column.asked_as.empty() ? Role::kUnused : Role::kKept;
}

/// A column whose role the user gave no longer means what its header says.
Heading heading_for(Role role) {
  if (role == Role::kKept) return {.meaning = Meaning::kMetadata};
  if (role == Role::kSeats) return {.meaning = Meaning::kCapacity};
  return {.meaning = Meaning::kConstraint, .constraint = role};
}

}  // namespace

std::string Column::title() const {
  return header.empty() ? concat("column ", number(index + 1)) : in_quotes(question.empty() ? header : label);
}

std::string titles(const Columns& columns) {
  if (columns.size() > 3) return concat(columns.front()->title(), " to ", columns.back()->title());
  std::vector<std::string> names;
  for (const Column* column : columns) names.push_back(column->title());
  return listed(names);
}

ParsedTable::ParsedTable(const Sheet& sheet, Reading& reading)
    : sheet(sheet),
      table(sheet.table),
      reading(reading),
      head(find_header(sheet, reading)),
      columns_(table.column_count()) {
  if (table.fault) throw Error(*table.fault);
  if (table.row_count() == 0) fail("there is nothing in it");
  const std::vector<std::string> headers = read_headers(table, head);
  for (Id index : below(columns_.size())) {
    columns_[index].index = index;
    columns_[index].label = columns_[index].header = headers[index];
  }
  if (table.first_hidden_row != kNone) {
    reading.warnings.push_back(concat(
        table.where(table.first_hidden_row),
        ": hidden rows and columns, from here on, were read like the others. Delete them to leave them out"));
  }
  split_questions();
  std::vector<Heading> headings;
  // A header costs as much as hundreds of the items that `run_both` counts.
  run_both(
      200 * columns_.size(), [&] { gather_rows(); }, [&] { headings = headings_of(columns_); });
  warn_of_doubtful_rows();
  for (Column& column : columns_) {
    column.heading = std::move(headings[column.index]);
    understand(column);
  }
  give_roles();
  check_told_options(*this);
  understand_by_cells(*this);
  read_group_row(*this);
}

ParsedTable::~ParsedTable() {
  if (reading.tables == nullptr) return;
  for (TableReading& seen : *reading.tables) {
    if (seen.part != sheet.part) continue;
    show_rows(table, rows, seen);
    seen.columns.resize(std::min(columns_.size(), kMostColumnsShown));
    for (Id index : below(seen.columns.size())) {
      const Column& column = columns_[index];
      seen.columns[index] = {column.header, role_shown(column)};
    }
  }
}

TableReading first_look(const Sheet& sheet) {
  const Table& table = sheet.table;
  TableReading seen{table.at_line(0).file, table.sheet(), std::string(sheet.part)};
  seen.columns.resize(std::min<std::size_t>(table.column_count(), kMostColumnsShown));
  show_rows(table, all_ids(table.row_count()), seen);
  return seen;
}

/// The options that serve all tables count the columns of the agents' own. A header comes first.
void ParsedTable::give_roles_by_number() {
  if (sheet.part != "agents") return;
  const auto give = [&](const std::string& name, Role role, std::set<std::string>& found) {
    if (column_headed(name) != nullptr) return;
    for (Column* column : columns_numbered(name)) {
      column->role = role;
      found.insert(name);
    }
  };
  for (const std::string& name : reading.options.keep_columns) {
    give(name, Role::kKept, reading.kept_by_number);
  }
  for (const std::string& name : reading.options.ignore_columns) {
    // Another table may have the number for a header.
    if (!reading.ignored.contains(name)) give(name, Role::kIgnored, reading.ignored);
  }
}

/// A column that sorts the agents for a quota holds no choices, whatever it looks like.
void ParsedTable::mark_columns_of_quotas() {
  if (sheet.part == "jobs" || sheet.part == "capacities") {
    for (const std::string& name : limit_columns(reading.options)) {
      if (Column* column = column_headed(name)) column->role = Role::kQuota;
    }
  }
  if (sheet.part != "agents" && sheet.part != "roster") return;
  for (const std::string& name : grouping_columns(reading.options)) {
    Column* column = column_headed(name);
    const Columns numbered = sheet.part == "agents" ? columns_numbered(name) : Columns();
    if (column == nullptr && numbered.size() == 1) column = numbered[0];
    if (column == nullptr || column->is(Meaning::kChoice)) continue;
    const bool names_agents = column->heading.names_somebody() && column->heading.about != Who::kJobs;
    if (names_agents) continue;
    column->asked_as.push_back(name);
    column->heading = {.meaning = Meaning::kMetadata, .is_a_class = true};
  }
}

void ParsedTable::give_roles() {
  mark_columns_of_quotas();
  give_roles_by_number();
  for (const std::string& name : reading.options.keep_columns) {
    for (Column& column : columns_) {
      if (sheet.owners == Who::kAgents &&
          (name_key(column.header) == name_key(name) || column.name() == name)) {
        column.role = Role::kKept;
      }
    }
  }
  for (const auto& [name, value] : sheet.told.where) {
    column_called(name).role = Role::kIgnored;
    column_called(name).selects_rows = true;
  }
  for (const auto& [name, role] : sheet.told.roles) {
    for (Column* column : columns_called(name)) column->role = role == Role::kUnused ? Role::kIgnored : role;
  }
  for (Column& column : columns_) {
    const Role role = column.role;
    if (role == Role::kUnused || role == Role::kName) continue;
    column.taken = role == Role::kIgnored || role == Role::kChoices;
    // A kept address or time still tells people and their answers apart.
    if (column.taken ||
        (role == Role::kKept && (column.heading.names_somebody() || column.is(Meaning::kTimestamp)))) {
      continue;
    }
    column.heading = heading_for(role);
  }
}

Columns ParsedTable::with_role(Role role) {
  Columns found;
  for (Column& column : columns_) {
    if (column.role == role) found.push_back(&column);
  }
  return found;
}

Setting ParsedTable::choosing(const Columns& columns) const {
  Setting chosen = setting("columns");
  for (const Column* column : columns) chosen.values.push_back(column->option_value());
  return chosen;
}

void ParsedTable::check_cells() const {
  for (const Column& column : columns_) {
    if (column.failed_row == kNone || column.role == Role::kIgnored) continue;
    const std::string_view text = table.at(column.failed_row, column.index);
    if (text == Table::kUncalculated) {
      throw Error(concat(table.where(column.failed_row),
                         ": a formula has no saved value; open the workbook and save it again"));
    }
    if (column.taken) {
      throw Error(concat(table.where(column.failed_row), ": a cell under ", column.title(),
                         " holds the spreadsheet error ", in_quotes(text)));
    }
  }
}

/// Exports that were pasted together, and printed pages, repeat their header and their titles.
bool ParsedTable::repeats_the_top(Id row) const {
  const auto same_cell = [](const Cell& a, const Cell& b) {
    const std::string_view one = a.text();
    const std::string_view other = b.text();
    // Keys are slow to make, so the lengths and the last letters are compared first.
    constexpr char kCaseBit = 0x20;
    return a.column == b.column && one.size() == other.size() &&
           (one.back() | kCaseBit) == (other.back() | kCaseBit) && name_key(one) == name_key(other);
  };
  // A header that the user named may stand far down.
  constexpr Id kMostRowsRepeated = 5;
  const auto cells = table.row(row);
  for (Id top :
       Range{head.first_body_row - std::min(head.first_body_row, kMostRowsRepeated), head.first_body_row}) {
    const bool is_heading = top >= head.header || top == head.other_header || table.row(top).size() == 1;
    if (is_heading &&
        std::equal(cells.begin(), cells.end(), table.row(top).begin(), table.row(top).end(), same_cell)) {
      return true;
    }
  }
  return false;
}

void ParsedTable::warn_of_doubtful_rows() {
  Examples commented;
  for (const Aside& aside : table.asides()) {
    if (aside.kind != Aside::kCommentedRow) continue;
    commented.add([&] { return concat(in_quotes(aside.text), " on line ", number(aside.line)); });
  }
  warn(commented, "these rows are marked as comments, and were skipped");
  if (!head.first_row_is_odd || sheet.told.header) return;
  const Id row = head.first_body_row;
  reading.warnings.push_back(concat(
      table.where(row), ": the row ", in_quotes(table.row(row)[0].text()),
      " shares nothing with the others, but was read like them. If it belongs to the header, delete it"));
}

/// Where equal cells tie rows together, "Red." is parted from "Red" without anybody seeing it.
void ParsedTable::warn_of_stray_marks(const Column& column) const {
  std::map<std::string_view, std::string_view> marked;
  for (Id row : rows) {
    const std::string_view text = table.at(row, column.index);
    const bool ends_in_mark = text.ends_with('.') || text.ends_with(',') || text.ends_with(';');
    if (ends_in_mark && text.size() > 1) marked.emplace(text.substr(0, text.size() - 1), text);
  }
  if (marked.empty()) return;
  Examples pairs;
  for (Id row : rows) {
    const auto found = marked.find(table.at(row, column.index));
    if (found == marked.end()) continue;
    pairs.add([&] { return concat(in_quotes(found->second), " and ", in_quotes(found->first)); });
    marked.erase(found);
  }
  warn(pairs, concat("under ", column.title(), " these differ only by a mark at the end, but count as two"));
}

std::string ParsedTable::passed_over() const {
  const auto count_asides = [&](Aside::Kind kind) {
    const auto& asides = table.asides();
    return static_cast<Id>(
        std::count_if(asides.begin(), asides.end(), [&](const Aside& each) { return each.kind == kind; }));
  };
  const Id titles = has_header() ? std::min(head.header, head.other_header) : head.first_body_row;
  const Id comments = count_asides(Aside::kComment) + count_asides(Aside::kCommentedRow);
  std::vector<std::string> parts;
  if (titles > 0 && !head.is_qualtrics) parts.push_back(count_of(titles, "title row"));
  if (count_asides(Aside::kCount) > 0) parts.emplace_back("the count above the rows");
  if (head.other_header != kNone) {
    parts.push_back(concat("the other row of the header, on line ", number(table.line(head.other_header))));
  }
  if (repeated_headers_ > 0) parts.push_back(count_of(repeated_headers_, "repeated header row"));
  if (comments > 0) parts.push_back(count_of(comments, "comment"));
  if (count_asides(Aside::kFence) > 0) parts.emplace_back("a Markdown fence");
  return parts.empty() ? "" : concat("skipped ", listed(parts), "; ");
}

void ParsedTable::gather_rows() {
  Id gaps = 0;
  Id after_gap = kNone;
  std::vector<std::pair<Id, std::string>> wanted;
  for (const auto& [name, value] : sheet.told.where) {
    wanted.emplace_back(column_called(name).index, name_key(value));
  }
  for (Id row : Range{head.first_body_row, table.row_count()}) {
    const auto cells = table.row(row);
    if (repeats_the_top(row)) {
      ++repeated_headers_;
      continue;
    }
    if (is_group_row(table, head.header, row)) continue;
    // A table that holds both sides is read again for the jobs.
    if (table.has_late_rows() && reading.replaced_rows && reading.replaced_rows->contains(row)) continue;
    if (is_summary_row(table, rows, row, reading.known(sheet.owners))) {
      reading.warnings.push_back(
          concat(table.where(row), ": the row ", in_quotes(cells[0].text()), " was skipped"));
      continue;
    }
    if (!std::all_of(wanted.begin(), wanted.end(),
                     [&](const auto& each) { return name_key(table.at(row, each.first)) == each.second; })) {
      continue;
    }
    if (!rows.empty() && table.follows_gap(row) && ++gaps == 1) after_gap = row;
    rows.push_back(row);
    for (const Cell& cell : cells) {
      Column& column = columns_[cell.column];
      const std::string_view text = cell.text();
      if (!is_digit(text[0]) && (is_error_value(text) || text == Table::kUncalculated)) {
        column.failed_row = std::min(column.failed_row, row);
      }
      count_cell(text, reading.scale, column);
    }
  }
  if (rows.empty() && !wanted.empty()) {
    fail(concat("no row has the values that ", setting("where"), " asks for"));
  }
  if (gaps != 1) return;
  reading.warnings.push_back(concat(
      table.where(after_gap), ": the rows from here on stand apart, but were read as part of the table"));
}

void ParsedTable::understand(Column& column) {
  // "Email security" over ranks is a project.
  if (column.is(Meaning::kEmail) && column.holds_numbers() && column.label.find(' ') != std::string::npos) {
    column.heading = {};
  }
  if (is_bookkeeping(column.header)) column.heading = {Meaning::kMetadata};
  if (is_ignored(column.header) || is_ignored(column.label)) column.role = Role::kIgnored;
  column.taken = column.header.empty() && column.filled == 0;
}

Numbers ParsedTable::legend() const {
  if (labelled_numbers != Numbers::kAuto) return labelled_numbers;
  if (!has_header()) return Numbers::kAuto;
  for (const Aside& aside : table.asides()) {
    if (aside.line > table.line(head.header)) break;
    if (const Numbers said = read_legend(aside.text); said != Numbers::kAuto) return said;
  }
  for (Id row : below(head.header + 1)) {
    if (const Numbers said = read_legend(table.row(row)[0].text()); said != Numbers::kAuto) return said;
  }
  return Numbers::kAuto;
}

void ParsedTable::split_questions() {
  std::map<std::string_view, Columns> askers;
  for (Column& column : columns_) {
    // A word processor turns the dash into a longer one.
    const std::size_t long_dash = column.header.find(" \u2013 ");
    if (long_dash < column.header.find(" - ") && column.header.find('[') > long_dash) {
      column.header = concat(column.header.substr(0, long_dash), " -", column.header.substr(long_dash + 4));
    }
    const auto [question, label] = question_and_label(column.header);
    const bool is_name = reading.agents.has(column.header) || reading.jobs.has(column.header);
    if (!label.empty() && !is_name && !is_bookkeeping(column.header)) askers[question].push_back(&column);
  }
  for (const auto& [question, columns] : askers) {
    const bool asks = understand_heading(question).mentions_preferences;
    // Brackets are a plain sign of a form's grid. A dash also occurs in names, so it needs more evidence.
    const bool is_bracketed_grid = columns.size() > 1 || asks;
    const bool is_dashed_grid = columns.size() > 1 && (head.is_qualtrics || asks);
    const bool is_grid = question.ends_with('[') ? is_bracketed_grid : is_dashed_grid;
    if (!is_grid) continue;
    for (Column* column : columns) {
      column->question = question;
      column->label = question_and_label(column->header).second;
    }
    if (!question.ends_with('[') && !reading.agents.has(columns[0]->label) &&
        !reading.jobs.has(columns[0]->label)) {
      move_shared_lead(columns);
    }
  }
}

bool ParsedTable::is_ignored(std::string_view header) {
  bool ignored = false;
  for (const std::string& name : reading.options.ignore_columns) {
    if (name_key(name) != name_key(header)) continue;
    reading.ignored.insert(name);
    ignored = true;
  }
  return ignored;
}

Column* ParsedTable::column_headed(std::string_view name) {
  const std::string key = name_key(name);
  for (Column& column : columns_) {
    if (!column.header.empty() && (name_key(column.header) == key || name_key(column.label) == key)) {
      return &column;
    }
  }
  return nullptr;
}

Columns ParsedTable::columns_numbered(std::string_view name) {
  const auto [first, last] = column_range(name);
  if (first < 1 || last > columns_.size()) return {};
  Columns found;
  for (std::size_t position = first; position <= last; ++position) found.push_back(&columns_[position - 1]);
  return found;
}

Columns ParsedTable::columns_called(std::string_view name) {
  if (Column* headed = column_headed(name)) return {headed};
  Columns numbered = columns_numbered(name);
  if (!numbered.empty()) return numbered;
  if (const auto [first, last] = column_range(name); first != last) {
    fail(concat("there are no columns ", in_quotes(name), "; a range counts up from 1, and the table has ",
                count_of(columns_.size(), "column")));
  }
  Names headers;
  for (const Column& column : columns_) {
    if (!column.header.empty()) headers.push_back(column.header);
  }
  fail(concat("there is no column ", in_quotes(name), suggest_nearest(headers, name)));
}

Column& ParsedTable::column_called(std::string_view name) {
  const Columns found = columns_called(name);
  if (found.size() > 1) fail(concat(in_quotes(name), " names several columns, where one is needed"));
  return *found[0];
}

Columns ParsedTable::take_told_columns() {
  Columns told;
  std::vector<bool> is_told(columns_.size());
  for (const std::string& name : sheet.told.columns) {
    for (Column* column : columns_called(name)) {
      if (is_told[column->index]) fail(concat(setting("columns"), " names ", column->title(), " twice"));
      is_told[column->index] = true;
      column->taken = true;
      told.push_back(column);
    }
  }
  // A column that was left out stays out, though it was named too.
  std::erase_if(told,
                [](const Column* column) { return column->role == Role::kIgnored && !column->selects_rows; });
  if (told.empty()) return told;
  for (const Column* column : told) {
    const bool may_be_told = column->role <= Role::kSeats || column->role == Role::kSupervisorCapacity ||
                             sheet.part == "pins" || sheet.part == "bans" || sheet.part == "teams";
    if (may_be_told) continue;
    fail(concat(setting("columns"), " names ", column->title(), ", which also has the role ",
                in_quotes(name_of(column->role)), ". Take back one of the two"));
  }
  for (Column* column : with_role(Role::kChoices)) {
    if (!is_among(*column, told)) told.push_back(column);
  }
  return told;
}

double ParsedTable::share_known(const Column& column, const KnownNames& known) const {
  if (known.empty()) return 0;
  double hits = 0;
  double filled = 0;
  for (Id row : first_rows(kNameSampleRows)) {
    const std::string_view text = table.at(row, column.index);
    if (text.empty()) continue;
    ++filled;
    if (known.has(text)) ++hits;
  }
  return filled == 0 ? 0 : hits / filled;
}

void ParsedTable::refuse_constraint(Id row, std::string_view header) const {
  throw Error(concat(table.where(row), ": ", in_quotes(header),
                     " states a constraint that popmatch cannot honour. To go on without it, give ",
                     Setting{"ignore_columns", {std::string(header)}}));
}

void ParsedTable::refuse_constraint(const Column& column) const {
  fail(concat(column.title(), " states a constraint that popmatch cannot honour. To go on without it, give ",
              ignoring(column)));
}

void ParsedTable::note_nouns() {
  for (const Column& column : columns_) {
    // Any other header may be the name of a job.
    const bool is_general = column.role == Role::kName || column.heading.names_somebody() ||
                            column.is(Meaning::kChoice) || !column.question.empty();
    if (!column.taken || column.role == Role::kIgnored || !is_general) continue;
    const std::string& words = column.question.empty() ? column.header : column.question;
    if (reading.nouns.agent.empty()) reading.nouns.agent = noun_in(words, Who::kAgents);
    if (reading.nouns.job.empty()) reading.nouns.job = noun_in(words, Who::kJobs);
  }
}

void ParsedTable::finish(std::string_view note) {
  check_cells();
  check_options_were_honoured(*this);
  note_nouns();
  for (const Column& column : columns_) {
    const bool ties_rows = column.role == Role::kName || column.heading.constraint == Role::kTeam;
    if (ties_rows && column.taken && column.role != Role::kIgnored) warn_of_stray_marks(column);
  }
  Examples unused;
  for (const Column* column : free_columns([](const Column& column) {
         return column.filled > 0 && column.role != Role::kKept && column.asked_as.empty();
       })) {
    if (const Role seeming = column->heading.suspected_constraint;
        seeming != Role::kUnused && column->heading.mentions_constraint &&
        (sheet.owners == Who::kJobs || seeming == Role::kPinned)) {
      fail(concat(column->title(), " seems to state a constraint. Give ", giving(*column, name_of(seeming)),
                  " to honour it, or ", ignoring(*column), " to go on without it"));
    }
    if (column->is(Meaning::kConstraint) || column->is(Meaning::kCapacity) ||
        column->heading.mentions_constraint) {
      refuse_constraint(*column);
    }
    unused.add([&] { return column->title(); });
  }
  reading.notes.push_back(concat(table.name(), ": ", has_header() ? "" : "no header; ",
                                 table.has_mixed_gaps ? "both tabs and spaces part the cells; " : "",
                                 passed_over(), note,
                                 unused.count() > 0 ? concat("; not used: ", unused.text()) : ""));
}

void ParsedTable::fail(const Message& cause) const {
  throw Error(
      concat(table.row_count() == 0 ? Message(table.name()) : table.where(has_header() ? head.header : 0),
             ": ", cause));
}

}  // namespace popmatch::detail
