// Whom each row of a table speaks for.
#pragma once

#include "sheets/frame.h"

namespace popmatch::detail {

/// The columns that name a row's owner: one, or a first and a last name.
struct Naming {
  Columns columns;

  [[nodiscard]] std::string name_in(const Table& table, Id row) const;
};

/// Takes the column that the user named, or that fits the other tables, or whose header fits best.
Naming take_naming(Frame& frame, Who who);

struct People {
  PlacedNames names;
  /// The rows that count, and for each row of the table its owner.
  Array<Id> rows;
  Array<Id> owner_of_row;
};

enum class Rows { kOneEach, kMany };

/// People of one name stay apart if their e-mail addresses or ids differ. With `kOneEach`, each one's last
/// finished answer counts.
People find_people(Frame& frame, const Naming& naming, Who who, Rows rows);

}  // namespace popmatch::detail
