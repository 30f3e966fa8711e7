// Which columns name a row's owner.
#pragma once

#include <string>

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// The columns that name a row's owner: one, or a first and a last name.
struct Naming {
  Columns columns;
  /// A table with no names has its rows numbered from the header's row. With no header they go by their
  /// lines, so that an empty row keeps its number.
  bool numbering = false;
  Id header_row = kNone;

  [[nodiscard]] std::string name_in(const Table& table, Id row) const;
};

/// Whether the user said that the table has no names.
inline bool has_no_names(const Source& told) { return told.name_column == "0"; }

/// Takes the column that the user named, or that fits the other tables, or whose header fits best.
Naming take_naming(ParsedTable& parsed, Who who);

/// What a form writes where it knows no address.
bool is_anonymous(std::string_view text);

}  // namespace popmatch::detail
