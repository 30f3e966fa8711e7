// What the tables that hold only constraints share. They go by the names that the other tables have made
// known.
#pragma once

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// The share of a column's filled cells that list somebody known.
double share_listing_known(const ParsedTable& parsed, const Column& column, const KnownNames& known);

/// The table's options, with its header decided. Such tables are short, and may be headed in any language, so
/// the first row is the header just if it names nobody.
Source with_header_settled(const Sheet& sheet, const Reading& reading);

/// Takes the columns whose cells list known names of this side.
Columns take_columns_of(ParsedTable& parsed, Who who);

/// Each row has an agent and one or more jobs.
void read_pair_table(const Sheet& sheet, Reading& reading, std::vector<CitedPair>& pairs);
void add_pairs_of_option(std::string_view option,
                         const std::vector<std::pair<std::string, std::string>>& names,
                         std::vector<CitedPair>& pairs);

/// The roster lists everybody, whether they answered or not.
void read_roster(const Sheet& sheet, Reading& reading);

}  // namespace popmatch::detail
