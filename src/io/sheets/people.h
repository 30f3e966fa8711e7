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

/// Throws `Error` if a header is missing or repeated.
PlacedNames take_headers_as_names(const Frame& frame, const Columns& columns);

struct People {
  PlacedNames names;
  /// The rows that count, and for each row of the table its owner.
  Array<Id> rows;
  Array<Id> owner_of_row;
};

/// With `kContinued` there are many, and a row with no name belongs to the one above.
enum class Rows { kOneEach, kMany, kContinued };

/// People of one name stay apart if their e-mail addresses or ids differ. With `kOneEach`, each one's last
/// finished answer counts.
People find_people(Frame& frame, const Naming& naming, Who who, Rows rows);

}  // namespace popmatch::detail
