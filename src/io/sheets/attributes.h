// Columns beside the agents that state no constraint, such as their class.
#pragma once

#include "sheets/constraint_columns.h"

namespace popmatch::detail {

/// Notes the kept columns, and those with few values, by which a job may say who can take it.
void note_attributes(ParsedTable& parsed, const NamedRows& agents);

/// Notes the kept columns beside the jobs, and those that say where each meets or who runs it.
void note_details_of_jobs(ParsedTable& parsed, const NamedRows& jobs);

/// A cell's entries as keys, whether commas, semicolons or spaces part them.
std::vector<std::string> entries_among(std::string_view cell, const KnownNames& known);

KnownNames values_of(const Attribute& attribute);

/// "Class", "Tutor group" or "Which form are you in?", but not "Class rank".
bool asks_for_a_class(std::string_view header);

/// "Form" for "Which form are you in?". Any other header stays as it is.
std::string header_to_hand_out(std::string_view header);

}  // namespace popmatch::detail
