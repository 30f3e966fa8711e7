// The answers of a comparison in plain sentences, of agents and jobs.
#pragma once

#include <string>

#include "report/comparison_figures.h"

namespace popmatch::detail {

/// "All 40 agents are placed, 22 get their first choice and nobody gets worse than their 4th."
std::string what_it_achieves(const Market& market, const Candidate& leader, const CandidateFigures& figures);

/// "3 more agents get their first choice, but 1 agent is left unplaced."
std::string gains_and_losses(const Market& market, const CandidateFigures& figures,
                             const CandidateFigures& of_leader);

/// "1.05"
std::string average_rank_text(const CandidateFigures& figures);

}  // namespace popmatch::detail
