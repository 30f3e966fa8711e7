// A table with its header found, and what is known of each column. Each step of the reader "takes" the
// columns that it uses, and the others stay "free". `finish` refuses a free column that states a constraint.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "sheets/header.h"
#include "sheets/reading.h"

namespace popmatch::detail {

struct Column {
  Id index = 0;
  std::string header{};
  /// The parts of "Rank the projects [Robotics]", where several columns ask one question. Otherwise the
  /// question is empty and the label is the header.
  std::string question{};
  std::string label{};
  /// Of the label.
  Heading heading{};
  /// Its cells that are not padding, and how many of those are numbers or ranks.
  Id filled = 0;
  Id numeric = 0;
  /// How many are words such as "yes" and "not interested".
  Id worded = 0;
  bool taken = false;
  /// As the user told it, or as it was found. One that is taken and has none holds the choices.
  Role role = Role::kUnused;
  /// Whether it is left out only because it picks the rows to read.
  bool selects_rows = false;
  /// The first row with a spreadsheet's error in it.
  Id failed_row = kNone;
  /// The names by which options sort the agents by it, as for a balance.
  std::vector<std::string> asked_as{};
  /// In a block of choices, their period.
  Id period = kNone;

  [[nodiscard]] bool is(Meaning meaning) const { return heading.meaning == meaning; }
  [[nodiscard]] bool holds_numbers() const { return numeric * 2 > filled; }
  [[nodiscard]] bool holds_scale() const { return worded * 2 > filled; }
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::string name() const { return header.empty() ? std::to_string(index + 1) : header; }
  /// How an option names it: by its header, or by its number where a message would cut the header short.
  [[nodiscard]] std::string option_value() const {
    return header.size() > kMostBytesQuoted ? std::to_string(index + 1) : name();
  }
};

using Columns = std::vector<Column*>;

/// The columns that pass the test, in their order.
template <class Test>
Columns only_those(Columns columns, Test test) {
  std::erase_if(columns, [&](const Column* column) { return !test(*column); });
  return columns;
}

template <class Test>
bool any_column(const Columns& columns, Test test) {
  return std::any_of(columns.begin(), columns.end(), [&](const Column* column) { return test(*column); });
}

template <class Test>
bool every_column(const Columns& columns, Test test) {
  return std::all_of(columns.begin(), columns.end(), [&](const Column* column) { return test(*column); });
}

inline bool is_among(const Column& column, const Columns& columns) {
  return std::find(columns.begin(), columns.end(), &column) != columns.end();
}

/// What a table's rows say about periods. The ids are those of `Timetable::periods`.
struct RowPeriods {
  struct OfJob {
    std::string name{};
    std::vector<Id> periods{};
    /// What is added to its name, if other rows have that name and other periods.
    std::string label{};
  };

  Columns columns{};
  /// Whether each column is one period, with yes or no in its cells.
  bool are_marks = false;
  /// By row, in a table of jobs.
  std::vector<OfJob> jobs{};
  /// By row, in a table of agents that has rows for each period.
  Array<Id> of_list{};
  /// How many lists an agent has.
  Id lists_of_each = 1;
};

/// This many rows show whether a column holds known names. Each lookup normalises a name, which is slow.
inline constexpr std::size_t kNameSampleRows = 200;

class ParsedTable {
 public:
  ParsedTable(const Sheet& sheet, Reading& reading);
  ParsedTable(const ParsedTable&) = delete;
  ParsedTable& operator=(const ParsedTable&) = delete;
  /// Notes how far the table was understood.
  ~ParsedTable();

  const Sheet sheet;
  const Table& table;
  Reading& reading;
  const HeaderRows head;
  /// The rows below the header.
  Array<Id> rows;
  /// Once they are known: each row's owner, or `kNone`; and each row that gave way to a later one, with that
  /// one.
  Array<Id> owner_of_row;
  std::vector<IdPair> merged;
  /// Stands in for the column of names where there is none. It has no cells.
  Column row_numbers{.index = kNone, .header = "row number"};
  /// What the columns that label the numbers say of them.
  Numbers labelled_numbers = Numbers::kAuto;
  /// The value of the option that would confirm its layout.
  std::string_view layout_name = "choices";
  RowPeriods periods;

  /// Which list a row adds to. It is the owner's id, unless owners have a list for each period. Then the
  /// period is the row's, or that of a block of columns.
  [[nodiscard]] Id list_of(Id owner, Id row, Id period_of_block = kNone) const {
    if (periods.lists_of_each == 1) return owner;
    if (period_of_block != kNone) return owner * periods.lists_of_each + period_of_block;
    return owner * periods.lists_of_each + (periods.of_list.empty() ? 0 : periods.of_list[row]);
  }
  [[nodiscard]] bool has_header() const { return head.header != kNone; }
  [[nodiscard]] std::span<const Id> first_rows(std::size_t most) const {
    return std::span(rows).first(std::min(rows.size(), most));
  }
  /// The side that the rows choose from, and its names as far as other tables have shown them.
  [[nodiscard]] Who chosen_side() const { return opposite(sheet.owners); }
  [[nodiscard]] const KnownNames& known_choices() const { return reading.known(chosen_side()); }
  [[nodiscard]] Setting setting(std::string_view name, std::string_view value = {}) const {
    return sheet.setting(name, value);
  }

  /// The answers "it plays this part", and "go on without it".
  [[nodiscard]] Setting giving(const Column& column, std::string_view role) const {
    return {"roles", {column.option_value(), std::string(role)}, sheet.part};
  }
  [[nodiscard]] Setting ignoring(const Column& column) const {
    return column.option_value() != column.header ? giving(column, "ignored")
                                                  : Setting{"ignore_columns", {column.header}};
  }
  [[nodiscard]] Setting choosing(const Columns& columns) const;
  /// Those that have this role, taken or not.
  Columns with_role(Role role);

  /// The columns that no one has taken and that `fit`, from left to right.
  template <class Fit>
  Columns free_columns(Fit fit) {
    Columns found;
    for (Column& column : columns_) {
      if (!column.taken && fit(column)) found.push_back(&column);
    }
    return found;
  }
  Columns free_columns(Meaning meaning) {
    return free_columns([&](const Column& column) { return column.is(meaning); });
  }
  /// By header, label, number, or a range of numbers such as 6-9. Throws `Error` if there is none.
  Columns columns_called(std::string_view name);
  /// Likewise, where only one will do.
  Column& column_called(std::string_view name);
  /// Those that the user named as holding the data, now taken.
  Columns take_told_columns();
  /// The share of a column's first filled cells that are known names, from 0 to 1.
  [[nodiscard]] double share_known(const Column& column, const KnownNames& known) const;

  [[nodiscard]] bool is_mostly_known(const Column& column, const KnownNames& known) const {
    return share_known(column, known) > 0.5;
  }

  /// Calls `visit(at, text)` for the row's cells in the chosen columns, with `at` counting among those.
  template <class Visit>
  void for_each_cell(const Array<Id>& rows_to_read, const Columns& chosen, Visit visit) const {
    Array<Id> position(table.column_count(), kNone);
    for (Id at : below(chosen.size())) {
      if (chosen[at] != &row_numbers) position[chosen[at]->index] = at;
    }
    for (Id row : rows_to_read) {
      for (const Cell& cell : table.row(row)) {
        if (position[cell.column] != kNone) visit(row, position[cell.column], cell.text());
      }
    }
  }

  /// What a legend in the title rows or in the corner says of the numbers.
  [[nodiscard]] Numbers legend() const;
  /// Whether the user said to go on without this column or row.
  bool is_ignored(std::string_view header);
  /// Refuses a formula that was never calculated, and one that failed in a column which is used.
  void check_cells() const;
  [[noreturn]] void refuse_constraint(Id row, std::string_view header) const;
  [[noreturn]] void refuse_constraint(const Column& column) const;
  /// Refuses unused columns that state a constraint, and adds the note on how the table was read.
  void finish(std::string_view note);
  void warn(const Examples& examples, const Message& lead) const {
    examples.warn(reading.warnings, concat(table.name(), ": ", lead));
  }
  [[noreturn]] void fail(const Message& cause) const;

 private:
  Column* column_headed(std::string_view name);
  /// None unless the name is a number or a range within the table.
  Columns columns_numbered(std::string_view name);
  void split_questions();
  void gather_rows();
  [[nodiscard]] bool repeats_the_top(Id row) const;
  void warn_of_doubtful_rows();
  void warn_of_stray_marks(const Column& column) const;
  /// What was passed over, for the note.
  [[nodiscard]] std::string passed_over() const;
  void understand(Column& column);
  void give_roles();
  void give_roles_by_number();
  void mark_columns_of_quotas();
  void note_nouns();

  std::vector<Column> columns_;
  Id repeated_headers_ = 0;
};

/// "Choice 1" to "Choice 5", or the titles of a few.
std::string titles(const Columns& columns);

/// The table as it stands, before anything is known of it.
TableReading first_look(const Sheet& sheet);

}  // namespace popmatch::detail
