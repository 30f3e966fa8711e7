#include "audit/election.h"

#include <algorithm>

namespace popmatch::detail {
namespace {

/// One party's seats: the levels of those who go and of those who come, best first, and its empty seats.
struct Turnover {
  Array<Id> gone;
  Array<Id> come;
  Id empty = 0;
};

/// The seating that suits the rival best is Tian Ji's horse race: win with the best or with the worst where
/// that can be done, and otherwise spend the worst newcomer on the best seat. `kNone` is nobody.
void count_with_ties_abstaining(Turnover& party, Votes& votes) {
  Array<Id>& olds = party.gone;
  Array<Id>& news = party.come;
  olds.resize(olds.size() + std::min(party.empty, size_of(news)), kNone);
  news.resize(olds.size(), kNone);
  for (Id best_old = 0, best_new = 0, old_end = size_of(olds), new_end = old_end; best_new < new_end;) {
    if (news[best_new] < olds[best_old]) {
      ++votes.for_rival;
      ++best_new;
      ++best_old;
    } else if (news[new_end - 1] < olds[old_end - 1]) {
      ++votes.for_rival;
      --new_end;
      --old_end;
    } else {
      votes.for_incumbent += news[--new_end] > olds[best_old++] ? 1 : 0;
    }
  }
}

/// A seat that changes hands is against the rival unless it gains. Newcomers who win none take empty seats.
void count_with_ties_used(const Turnover& party, Votes& votes) {
  Id wins = 0;
  for (Id old : party.gone) wins += wins < party.come.size() && party.come[wins] < old ? 1 : 0;
  votes.for_rival += wins + std::min(party.empty, size_of(party.come) - wins);
  votes.for_incumbent += size_of(party.gone) - wins;
}

Bits entries_of(const Lists& lists, const Pairs& pairs, bool of_agents) {
  Bits entries(lists.pair_count());
  for (PairId pair : pairs) {
    if (pair != kNone) entries.set(of_agents ? Id{pair} : Id{lists.slot_of(pair)});
  }
  return entries;
}

void count_side(const Lists& lists, const Pairs& incumbent, const Pairs& rival, bool of_agents, Ties ties,
                Votes& votes) {
  const Side& side = lists.side(of_agents);
  const Bits before = entries_of(lists, incumbent, of_agents);
  const Bits after = entries_of(lists, rival, of_agents);
  Turnover party;
  for (Id owner : below(side.count())) {
    party.gone.clear();
    party.come.clear();
    party.empty = of_agents ? lists.places_of(owner) : lists.seats[owner];
    for (Id entry : side.entries(owner)) {
      party.empty -= before[entry] ? 1 : 0;
      if (before[entry] != after[entry]) {
        auto& levels = before[entry] ? party.gone : party.come;
        levels.push_back(side.level(entry));
      }
    }
    if (ties == Ties::kUse) {
      count_with_ties_used(party, votes);
    } else {
      count_with_ties_abstaining(party, votes);
    }
  }
}

}  // namespace

Election hold_election(const Lists& lists, const Pairs& incumbent, const Pairs& rival, Ties ties) {
  Election election;
  count_side(lists, incumbent, rival, true, Ties::kLottery, election.agents);
  if (lists.seats_vote && ties == Ties::kUse) {
    count_side(lists, incumbent, rival, true, ties, election.everybody);
  } else {
    election.everybody = election.agents;
  }
  if (lists.seats_vote) count_side(lists, incumbent, rival, false, ties, election.everybody);
  return election;
}

}  // namespace popmatch::detail
