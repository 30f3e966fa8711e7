#pragma once

#include "sheets/spellings.h"
#include "sheets/table.h"

namespace popmatch::detail {

/// Whether this is one of the last rows and only sums up or signs the table, as "Total" does. An agent or a
/// job may have such a name, so the rest of the row must bear it out. `above` are the rows that count so far,
/// and `owners` are the names that other tables have for this table's side.
bool is_summary_row(const Table& table, const Array<Id>& above, Id row, const KnownNames& owners);

}  // namespace popmatch::detail
