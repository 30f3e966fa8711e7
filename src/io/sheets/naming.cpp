#include "sheets/naming.h"

#include <algorithm>
#include <tuple>

#include "bytes/unicode.h"
#include "sheets/evidence.h"

namespace popmatch::detail {
namespace {

/// How likely a column is to name this side; 0 if not at all.
int naming_merit(const Column& column, Who who) {
  const Heading& heading = column.heading;
  if (column.filled == 0 || heading.about == opposite(who)) return 0;
  if (column.is(Meaning::kName)) return heading.mentions_name ? 7 : 6;
  if (column.is(Meaning::kLastName) || column.is(Meaning::kFirstName)) return 5;
  if (heading.mentions_name && column.is(Meaning::kOther) && !column.holds_numbers()) return 4;
  if (column.is(Meaning::kId) && heading.about == who) return 3;
  if (column.is(Meaning::kEmail)) return 2;
  return column.is(Meaning::kId) ? 1 : 0;
}

bool has_repeats(const ParsedTable& parsed, Column* column) {
  return values_of(parsed, {column}).size() < std::min(parsed.rows.size(), kEvidenceRows);
}

/// Whether it has a header and at least two columns of choices to the right of this one. Long rows have not.
bool is_wide_beyond(ParsedTable& parsed, const Column& column) {
  const auto may_be_a_choice = [&](const Column& other) {
    return other.index > column.index && (other.heading.position != kNone || !other.holds_numbers()) &&
           other.filled > 0;
  };
  const auto counts_rows = [&](const Column& other) {
    return runs_from_one(parsed, other, parsed.with_role(Role::kName));
  };
  const Columns later = parsed.free_columns(may_be_a_choice);
  return parsed.has_header() && later.size() >= 2 && share_recurring(parsed, *later.back(), later) > 0 &&
         parsed.free_columns(counts_rows).empty();
}

/// Names that nobody chose, and that differ in more than half of the rows.
bool may_name_people(ParsedTable& parsed, Column& column) {
  return column.is(Meaning::kOther) && column.heading.position == kNone && !column.heading.is_commentary &&
         !column.heading.mentions_preferences && is_like_personal_names(parsed, column) &&
         2 * values_of(parsed, {&column}).size() > std::min(parsed.rows.size(), kEvidenceRows) &&
         parsed.share_known(column, parsed.reading.jobs) == 0 &&
         share_recurring(parsed, column, parsed.free_columns([&](const Column& other) {
           return other.index > column.index + 1;
         })) == 0 &&
         is_wide_beyond(parsed, column);
}

/// Where no header says so, the first column does, unless it repeats as a class does and a later one names
/// people.
Column* by_evidence(ParsedTable& parsed, const Columns& free) {
  if (!has_repeats(parsed, free[0])) return free[0];
  const Columns answer_ids = parsed.free_columns([](const Column& column) {
    return column.is(Meaning::kMetadata) && name_key(column.header).starts_with("response");
  });
  if (!answer_ids.empty() && free[0]->holds_numbers()) return answer_ids[0];
  if (is_like_personal_names(parsed, *free[0])) return free[0];
  free[0]->role = Role::kName;
  const bool next_is_better = free.size() > 1 && may_name_people(parsed, *free[1]);
  free[0]->role = Role::kUnused;
  return free[next_is_better ? 1 : 0];
}

/// A surname that repeats is told apart by the first name beside it. With times or addresses, it is one
/// person's several answers.
void add_other_name(ParsedTable& parsed, Naming& naming) {
  Column* name = naming.columns[0];
  const auto tells_apart = [](const Column& column) {
    return column.filled > 0 &&
           (column.is(Meaning::kTimestamp) || column.is(Meaning::kEmail) || column.is(Meaning::kId));
  };
  if (naming.columns.size() > 1 || !has_repeats(parsed, name) || !is_like_personal_names(parsed, *name) ||
      !parsed.free_columns(tells_apart).empty()) {
    return;
  }
  for (Column* other : parsed.free_columns([&](const Column& column) {
         return column.index + 1 == name->index || column.index == name->index + 1;
       })) {
    if (!may_name_people(parsed, *other) || !differs_within(parsed, *other, {name})) continue;
    naming.columns.insert(other->index < name->index ? naming.columns.begin() : naming.columns.end(), other);
    other->taken = true;
    other->role = Role::kName;
    return;
  }
}

/// An export may write one id, such as that of the course, in every row. Long rows of one agent are fewer.
bool is_constant_id(const ParsedTable& parsed, const Column& column) {
  const auto is_as_first = [&](Id row) {
    return parsed.table.at(row, column.index) == parsed.table.at(parsed.rows[0], column.index);
  };
  return column.is(Meaning::kId) && parsed.rows.size() >= kRowsToShowRecurrence && column.filled != 1 &&
         parsed.table.column_count() > 3 && std::all_of(parsed.rows.begin(), parsed.rows.end(), is_as_first);
}

Naming take_by_headers(ParsedTable& parsed, Who who) {
  const auto take = [](Columns columns) {
    for (Column* column : columns) {
      column->taken = true;
      if (column->role != Role::kKept) column->role = Role::kName;
    }
    return Naming{std::move(columns)};
  };

  if (!parsed.sheet.told.name_column.empty()) {
    return take({&parsed.column_called(parsed.sheet.told.name_column)});
  }
  const Columns free = parsed.free_columns([](const Column& column) {
    const bool of_a_form =
        column.heading.meaning > Meaning::kOther && column.heading.meaning <= Meaning::kStatus;
    return !of_a_form && !column.is(Meaning::kCapacity) && !column.is(Meaning::kValue) &&
           !column.is(Meaning::kConstraint);
  });
  if (free.empty()) {
    parsed.fail(concat("no column names the ", noun_of(who), "s; say which does with ",
                       parsed.setting("name_column")));
  }
  const auto merit = [&](Column* column) {
    const int by_header = naming_merit(*column, who);
    const bool all_anonymous =
        column->is(Meaning::kEmail) && std::all_of(parsed.rows.begin(), parsed.rows.end(), [&](Id row) {
          return is_anonymous(parsed.table.at(row, column->index));
        });
    if ((by_header == 0 && column != free[0]) || all_anonymous || is_constant_id(parsed, *column)) {
      return std::tuple(false, false, -1, Id{0});
    }
    return std::tuple(parsed.share_known(*column, parsed.reading.known(who)) > 0.5,
                      column->filled * 2 >= parsed.rows.size(), by_header, column->filled);
  };
  Column* best = free[0];
  auto best_merit = merit(best);
  for (Column* column : free) {
    if (const auto rival = merit(column); rival > best_merit) {
      std::tie(best, best_merit) = std::tuple(column, rival);
    }
  }
  const Columns first = parsed.free_columns(
      [](const Column& column) { return column.is(Meaning::kFirstName) && column.filled > 0; });
  const Columns last = parsed.free_columns(
      [](const Column& column) { return column.is(Meaning::kLastName) && column.filled > 0; });
  const bool is_plain_name = best->is(Meaning::kName) && best->heading.about == Who::kNobody;
  if (std::get<0>(best_merit) || who == Who::kJobs) return take({best});
  if (is_constant_id(parsed, *best) && free.size() > 2) return take({free[1]});
  if (std::get<2>(best_merit) == 0) return take({by_evidence(parsed, free)});
  if (is_plain_name && first.size() + last.size() == 1) {
    return first.empty() ? take({best, last[0]}) : take({first[0], best});
  }
  const bool is_part = best->is(Meaning::kFirstName) || best->is(Meaning::kLastName);
  return is_part && !first.empty() && !last.empty() ? take({first.back(), last.back()}) : take({best});
}

}  // namespace

bool is_anonymous(std::string_view text) {
  // Keys are slow to make, and most of the texts are addresses.
  if (text.find('@') != std::string_view::npos) return false;
  return text.empty() || name_key(text) == "anonymous";
}

std::string Naming::name_in(const Table& table, Id row) const {
  if (numbering) return std::to_string(header_row == kNone ? table.line(row) : row - header_row);
  if (columns.size() == 1) return std::string(table.at(row, columns[0]->index));
  std::string name;
  for (const Column* column : columns) name += concat(name.empty() ? "" : " ", table.at(row, column->index));
  return std::string(trimmed(name));
}

Naming take_naming(ParsedTable& parsed, Who who) {
  // A column may really be headed 0, and then the option means that one.
  const auto is_headed_zero = [](const Column& column) { return column.header == "0"; };
  if (has_no_names(parsed.sheet.told) && parsed.free_columns(is_headed_zero).empty()) {
    return {.columns = {&parsed.row_numbers},
            .numbering = true,
            .header_row = parsed.has_header() ? parsed.head.first_body_row - 1 : kNone};
  }
  const Columns told = parsed.with_role(Role::kName);
  for (Column* column : told) column->taken = true;
  // Told columns add to the one that a header or its position shows, unless they are just that.
  const bool leads = !told.empty() && parsed.sheet.told.name_column.empty() &&
                     (naming_merit(*told[0], who) > 0 || parsed
                                                             .free_columns([&](const Column& column) {
                                                               return naming_merit(column, who) > 0 ||
                                                                      column.index < told[0]->index;
                                                             })
                                                             .empty());
  Naming naming = leads ? Naming() : take_by_headers(parsed, who);
  for (Column* column : told) {
    if (std::count(naming.columns.begin(), naming.columns.end(), column) == 0) {
      naming.columns.push_back(column);
    }
  }
  if (who == Who::kAgents && told.empty() && parsed.sheet.told.name_column.empty()) {
    add_other_name(parsed, naming);
  }
  return naming;
}

}  // namespace popmatch::detail
