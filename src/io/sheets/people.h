// Whom each row of a table speaks for.
#pragma once

#include "sheets/constraint_columns.h"
#include "sheets/naming.h"
#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// Throws `Error` if a header is missing or repeated.
CitedNames take_headers_as_names(const ParsedTable& parsed, const Columns& columns);

struct People {
  CitedNames names;
  /// The rows that count, and for each row of the table its owner.
  Array<Id> rows;
  Array<Id> owner_of_row;

  [[nodiscard]] NamedRows named_rows() const {
    return {.rows = rows, .id_of_row = owner_of_row, .names = names};
  }
};

/// With `kContinued` there are many, and a row with no name belongs to the one above. With `kJobs` there
/// should be one each, and `Source::repeats` says what several mean.
enum class Rows { kOneEach, kMany, kContinued, kJobs };

/// People of one name stay apart if their e-mail addresses or ids differ. With `kOneEach`, each one's last
/// finished answer counts.
People find_people(ParsedTable& parsed, const Naming& naming, Who who, Rows rows);

}  // namespace popmatch::detail
