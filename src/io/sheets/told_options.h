// What the user says of a table is final: an option is honoured, or needless, or an error.
#pragma once

#include "sheets/parsed_table.h"

namespace popmatch::detail {

/// Throws `Error` if the options contradict each other, or ask what no table of this kind can give.
void check_told_options(ParsedTable& parsed);

/// Throws `Error` if the table has been read, and an option was passed over.
void check_options_were_honoured(ParsedTable& parsed);

/// Throws `Error` if the user named several columns where the table has one.
void refuse_several_told(const ParsedTable& parsed, const Columns& told, std::string_view holds);

}  // namespace popmatch::detail
