// How each kind of constraint is stated in tables. A kind has one file, columns_of_<kind>.cpp, and one entry
// in `kConstraintColumns`, which the rest of the reader walks.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "market/named_lists.h"
#include "sheets/header_words.h"
#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// The rows of a table that count, and the agent or job that each is about.
struct NamedRows {
  const Array<Id>& rows;
  /// For each row of the table, an id of `names`, or `kNone`.
  const Array<Id>& id_of_row;
  const CitedNames& names;

  [[nodiscard]] Cited cite(const Table& table, Id row) const {
    return table.cite(names.table[id_of_row[row]], row);
  }
};

/// A table that holds one kind of constraint and nothing else.
struct ConstraintTable {
  SheetRole role = SheetRole::kUnknown;
  /// The option that gives it.
  Source ReadOptions::*source = nullptr;
  /// Whether a workbook's sheet of this name is such a table.
  bool (*is_its_name)(const HeaderWords& words) = nullptr;
  /// It runs after the tables of agents and jobs, so their names are known.
  void (*read)(const Sheet& sheet, Reading& reading) = nullptr;
};

/// A kind fills in the steps that it needs. They add to `Reading::constraints`, and append to `note` which
/// columns they took.
struct ConstraintColumns {
  /// The role that a header gives its column, or `Role::kUnused` if the header is not of this kind.
  Role (*role_of_header)(const HeaderWords& words, Meaning meaning) = nullptr;
  void (*beside_jobs)(ParsedTable& parsed, const NamedRows& jobs, std::string& note) = nullptr;
  void (*beside_agents)(ParsedTable& parsed, const NamedRows& agents, std::string& note) = nullptr;
  /// For a column beside the agents whose meaning depends on their lists.
  void (*beside_lists)(ParsedTable& parsed, const NamedLists& agents, std::string& note) = nullptr;
  ConstraintTable table{};
  /// It runs after all tables, and applies the kind's options.
  void (*finish)(const NamedMarket& market, Reading& reading) = nullptr;
};

extern const ConstraintColumns kColumnsOfMinimums;
extern const ConstraintColumns kColumnsOfSupervisors;
extern const ConstraintColumns kColumnsOfPins;
extern const ConstraintColumns kColumnsOfBans;
extern const ConstraintColumns kColumnsOfPlaces;
extern const ConstraintColumns kColumnsOfTeams;
extern const ConstraintColumns kColumnsOfQuotas;
extern const ConstraintColumns kColumnsOfPeriods;

/// Columns are taken and tables are read in this order.
inline constexpr std::array kConstraintColumns{&kColumnsOfMinimums, &kColumnsOfSupervisors, &kColumnsOfPins,
                                               &kColumnsOfBans,     &kColumnsOfPlaces,      &kColumnsOfTeams,
                                               &kColumnsOfQuotas,   &kColumnsOfPeriods};

/// Each of these runs one step for every kind.
void take_constraints_beside_jobs(ParsedTable& parsed, const NamedRows& jobs, std::string& note);
void take_constraints_beside_agents(ParsedTable& parsed, const NamedRows& agents, std::string& note);
void take_constraints_beside_lists(ParsedTable& parsed, const NamedLists& agents, std::string& note);

/// Takes the column with this role, if there is one, and notes what it `gives`. Throws `Error` if there are
/// two.
Column* take_column(ParsedTable& parsed, Role role, std::string& note, std::string_view gives);

/// Nothing for an empty cell or a null column. Throws `Error` unless the cell is a whole number.
std::optional<Id> count_in(const ParsedTable& parsed, Id row, const Column* column);

}  // namespace popmatch::detail
