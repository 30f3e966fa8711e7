// The vote between two matchings, counted from its definition.
#pragma once

#include "market/lists.h"
#include "popmatch/verify.h"

namespace popmatch::detail {

enum class Voters { kEverybody, kAgents };

/// `ties` says how those who are moved and gain nothing vote when everybody does.
Election hold_election(const Lists& lists, const Pairs& incumbent, const Pairs& rival,
                       Ties ties = Ties::kLottery);

inline Votes votes_of(const Election& election, Voters voters) {
  return voters == Voters::kAgents ? election.agents : election.everybody;
}

}  // namespace popmatch::detail
