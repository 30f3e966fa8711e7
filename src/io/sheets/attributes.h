// Columns beside the agents that state no constraint, such as their class.
#pragma once

#include "sheets/constraint_columns.h"

namespace popmatch::detail {

/// Notes the kept columns, and those with few values, by which a job may say who can take it.
void note_attributes(ParsedTable& parsed, const NamedRows& agents);

/// A cell's entries as keys, whether commas, semicolons or spaces part them.
std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known);

KnownNames values_of(const Attribute& attribute);

/// "Class", "Tutor group" or "Which form are you in?", but not "Class rank".
bool asks_for_a_class(std::string_view header);

}  // namespace popmatch::detail
