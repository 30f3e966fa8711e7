// Columns that state constraints about the jobs or the agents of their rows.
#pragma once

#include "sheets/parsed_table.h"
#include "sheets/people.h"

namespace popmatch::detail {

/// Takes the column that states this, if there is one. Throws `Error` if there are two.
Column* take_fact(ParsedTable& parsed, Role constraint, std::string& note, std::string_view gives);

/// Nothing for an empty cell. Throws `Error` unless it is a whole number.
std::optional<Id> count_in(const ParsedTable& parsed, Id row, const Column* column);

/// Minimums, closing and supervisors. `job_of_row` gives ids of `jobs`.
void take_job_facts(ParsedTable& parsed, const Array<Id>& rows, const Array<Id>& job_of_row,
                    const CitedNames& jobs, std::string& note);

/// Teams, places, and what is kept.
void take_agent_facts(ParsedTable& parsed, const People& agents, std::string& note);

/// A column of pins beside the agents, once their lists are known.
void take_pins(ParsedTable& parsed, const CitedNames& agents, const CitedNames& jobs, const IdLists& lists,
               std::string& note);

}  // namespace popmatch::detail
