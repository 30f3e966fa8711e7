// The figures, tables and charts that every report about a matching shares.
#pragma once

#include <array>

#include "report/document.h"
#include "report/outcomes.h"

namespace popmatch::detail {

/// How many pairs have this rank or a better one.
Id within_top(const Ranks& ranks, Id rank);

/// A bar for each rank that occurs, and one for the unplaced.
std::vector<Chart::Bar> rank_bars(const Market& market, const Matching& matching);

/// "38 of 40 agents are placed"
std::string placed_sentence(const Market& market, const Matching& matching);

/// "1.75", or nothing where no pair has a rank.
std::string average_rank(std::uint64_t total_rank, Id ranked_pairs);

/// How many agents have how many jobs.
std::string loads_sentence(const Matching& matching);
/// How many got which choice, in a sentence and in a table. `seating` is of the same matching.
Section ranks_section(const Market& market, const Matching& matching, const Seating& seating);

Chart demand_chart(const MarketData& market);
Appendix allocation_appendix(const Market& market, const Matching& matching, Grounds grounds);

/// The command on this market's files.
std::string command_for(const Market& market, std::string_view command, const std::vector<Setting>& options);
/// How to allocate this market: a command if the program read it, and otherwise a call.
std::string how_to_allocate(const Market& market);
std::vector<Setting> settings_of(const Aims& aims);

/// The warnings, how the files were read, and the command that makes the report again.
std::vector<Section> record_of(const Market& market, const std::vector<std::string>& warnings,
                               std::string_view command, const std::vector<Setting>& options);

}  // namespace popmatch::detail
