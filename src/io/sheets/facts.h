// Columns that state constraints about the jobs or the agents of their rows.
#pragma once

#include "sheets/frame.h"
#include "sheets/people.h"

namespace popmatch::detail {

/// Takes the column that states this, if there is one. Throws `Error` if there are two.
Column* take_fact(Frame& frame, Role fact, std::string& how, std::string_view gives);

/// Nothing for an empty cell. Throws `Error` unless it is a whole number.
std::optional<Id> count_in(const Frame& frame, Id row, const Column* column);

/// Minimums, closing and supervisors. `job_of_row` gives ids of `jobs`.
void take_job_facts(Frame& frame, const Array<Id>& rows, const Array<Id>& job_of_row, const CitedNames& jobs,
                    std::string& how);

/// Teams, places, and what is kept.
void take_agent_facts(Frame& frame, const People& agents, std::string& how);

/// A column of pins beside the agents, once their lists are known.
void take_pins(Frame& frame, const CitedNames& agents, const CitedNames& jobs, const IdLists& lists,
               std::string& how);

}  // namespace popmatch::detail
