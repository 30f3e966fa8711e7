// The figures, tables and charts that every report about a matching shares.
#pragma once

#include <array>

#include "report/document.h"
#include "report/outcomes.h"

namespace popmatch::detail {

struct RankCounts {
  static constexpr std::array<std::string_view, 5> kLabels{"1st choice", "2nd choice", "3rd choice",
                                                           "4th or lower", "Unplaced"};
  std::vector<Id> counts = std::vector<Id>(kLabels.size());
  /// 0 if nobody is placed.
  Id worst = 0;
};

RankCounts count_ranks(const MarketData& market, const Placement& placement);

/// "38 of 40 agents are placed"
std::string placed_sentence(const Matching& matching);
/// How many got which choice, and who is unplaced.
Section ranks_section(const MarketData& market, const Placement& placement);

/// Agent, job and rank.
Grid by_agent(const Market& market, std::shared_ptr<const Placement> placement);
/// The same rows as the CSV result. It is apart from `write_csv` because it can be millions of rows.
void write_allocation_csv(Output& out, const MarketData& market, const Placement& placement);

Chart demand_chart(const MarketData& market);
Appendix allocation_appendix(const Market& market, const Matching& matching, Grounds grounds);

/// The warnings, how the files were read, and the command that makes the report again.
std::vector<Section> record_of(const Market& market, const std::vector<std::string>& warnings,
                               std::string_view command, const std::vector<Setting>& options);

}  // namespace popmatch::detail
