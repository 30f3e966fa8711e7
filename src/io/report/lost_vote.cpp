#include "report/lost_vote.h"

#include <algorithm>

#include "audit/holders.h"
#include "base/words.h"
#include "graph/joined_sets.h"
#include "market/problem.h"
#include "popmatch/error.h"

namespace popmatch::detail {
namespace {

/// Looks for ever longer chains in which each agent takes the next one's seat. A chain ends at an empty
/// seat, at the first agent's own, or with somebody unplaced. A shortest chain that wins has no link that
/// loses votes, unless there are ties; then the search may miss it.
class ChainSearch {
 public:
  ChainSearch(const Lists& lists, const Placement& placement, bool seats_vote)
      : lists_(lists),
        placement_(placement),
        holders_(holders_of(lists, placement)),
        seat_weight_(seats_vote ? 1 : 0) {}

  std::optional<Placement> find() {
    constexpr std::size_t kLongest = 10;
    for (std::size_t length = 1; length <= kLongest; ++length) {
      for (Id agent = 0; agent < placement_.size() && steps_left_ > 0; ++agent) {
        if (!wins_from(agent, length)) continue;
        Placement changed = placement_;
        if (left_out_ != kNone) changed[left_out_] = kNone;
        for (const Link& link : chain_) changed[link.agent] = link.pair;
        return changed;
      }
    }
    return std::nullopt;
  }

 private:
  struct Link {
    Id agent;
    int lead_before;
    PairId pair;
    /// How many of that job's holders were tried, from the worst up.
    Id tried = 0;
  };

  bool wins_from(Id first, std::size_t length) {
    chain_.assign(1, {first, placement_[first] == kNone ? 0 : -seat_weight_, lists_.agents.start[first]});
    while (!chain_.empty() && --steps_left_ > 0) {
      Link& link = chain_.back();
      if (link.pair == lists_.agents.start[link.agent + 1]) {
        chain_.pop_back();
        continue;
      }
      const Id job = lists_.job_of(link.pair);
      const auto held = holders_[job];
      const int own_vote = lists_.agents.vote(link.pair, placement_[link.agent]);
      const bool moves = link.pair != placement_[link.agent];
      left_out_ = kNone;
      if (moves && held.size() < lists_.seats[job] && link.lead_before + own_vote + seat_weight_ > 0) {
        return true;
      }
      const SlotId slot = moves && link.tried < held.size() ? held[held.size() - ++link.tried] : kNone;
      const int gain =
          slot == kNone ? -1 : own_vote + seat_weight_ * lists_.jobs.vote(lists_.slot_of(link.pair), slot);
      if (gain < 0) {
        link = {link.agent, link.lead_before, link.pair + 1};
        continue;
      }
      const Id next = lists_.agent_at(slot);
      const int lead = link.lead_before + gain;
      if (next == first && lead + seat_weight_ > 0) return true;
      if (std::any_of(chain_.begin(), chain_.end(),
                      [&](const Link& earlier) { return earlier.agent == next; })) {
        continue;
      }
      left_out_ = next;
      if (lead > 1) return true;
      if (chain_.size() < length) chain_.push_back({next, lead, lists_.agents.start[next]});
    }
    return false;
  }

  const Lists& lists_;
  const Placement& placement_;
  Groups holders_;
  int seat_weight_;
  std::vector<Link> chain_;
  Id left_out_ = kNone;
  std::int64_t steps_left_ = 5'000'000;
};

/// The rival's moves fall into groups that share no job and no supervisor. Tries the smallest few.
Pairs smallest_winning_part(const Lists& lists, const Pairs& incumbent, const Pairs& rival, Voters voters,
                            Ties ties) {
  constexpr std::size_t kMostTried = 20;
  const Bits before = bits_of(lists, incumbent);
  const Bits after = bits_of(lists, rival);
  JoinedSets parts(lists.jobs.count());
  const Groups jobs_under = group_by_key(size_of(lists.bounds.pools), lists.bounds.pool);
  for (Id job : jobs_under.items) {
    parts.join_into(parts.find(job), jobs_under[lists.bounds.pool[job]][0]);
  }
  Pairs changed;
  for (PairId pair : below(lists.pair_count())) {
    if (before[pair] == after[pair]) continue;
    if (!changed.empty() && lists.agent_of(changed.back()) == lists.agent_of(pair)) {
      parts.join_into(parts.find(lists.job_of(pair)), lists.job_of(changed.back()));
    }
    changed.push_back(pair);
  }
  const Groups moves = group(lists.jobs.count(), [&](auto emit) {
    for (PairId pair : changed) emit(parts.find(lists.job_of(pair)), pair);
  });
  Array<Id> order = all_ids(moves.count());
  std::erase_if(order, [&](Id part) { return moves[part].empty(); });
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return moves[a].size() < moves[b].size(); });
  for (Id part : std::span(order).first(std::min(order.size(), kMostTried))) {
    Bits held = before;
    for (Id pair : moves[part]) {
      if (after[pair]) {
        held.set(pair);
      } else {
        held.clear(pair);
      }
    }
    Pairs pairs = pairs_among(lists, held);
    if (votes_of(hold_election(lists, incumbent, pairs, ties), voters).lead() > 0) return pairs;
  }
  return rival;
}

/// Empty if the agent stays put.
std::string tell_move(const MarketData& market, const Lists& lists, Id agent, const Bits& before,
                      const Bits& after) {
  std::vector<std::string> left;
  std::vector<std::string> taken;
  PairId from = kNone;
  PairId to = kNone;
  for (PairId pair : lists.agents.entries(agent)) {
    if (before[pair] == after[pair]) continue;
    const std::string job =
        concat(market.job_names[lists.job_of(pair)], " (", ordinal(lists.rank(agent, pair)), " choice)");
    if (before[pair]) {
      from = pair;
      left.push_back(job);
    } else {
      to = pair;
      taken.push_back(job);
    }
  }
  if (from == to) return {};
  std::string text(market.agent_names[agent]);
  if (from == kNone) {
    text += concat(lists.has_places() ? " gets " : ", now unplaced, gets ", listed(taken));
  } else if (to == kNone) {
    text += concat(" gives up ", listed(left));
  } else {
    text += concat(" moves from ", listed(left), " to ", listed(taken));
  }
  if (left.size() > 1 || taken.size() > 1) return text + ".";
  const int vote = lists.agents.vote(to, from);
  if (vote > 0) return text + ", and gains.";
  if (vote < 0) return text + ", and loses.";
  return text + ", and does not mind.";
}

std::string tally(std::uint32_t yes, std::uint32_t no) { return concat(number(yes), " to ", number(no)); }

}  // namespace

Pairs smallest_winning_change(const Lists& lists, const Pairs& incumbent, const Pairs& rival, Voters voters,
                              const Aims& aims) {
  const bool any_change_will_do = !has_any(aims) && lists.bounds.empty() && !lists.has_places();
  auto chain = any_change_will_do
                   ? ChainSearch(lists, incumbent, voters == Voters::kEverybody && lists.seats_vote).find()
                   : std::nullopt;
  return chain ? std::move(*chain)
               : smallest_winning_part(lists, incumbent, rival, voters, aims.ties.value_or(Ties::kLottery));
}

Section explain_lost_vote(const MarketData& market, const Matching& incumbent, const Matching& rival,
                          Voters voters, const Aims& aims) {
  constexpr std::size_t kMostMoves = 20;
  const Problem problem(market, kNone, &incumbent);
  const Lists& lists = problem.stated();
  const Pairs before = problem.locate(lists, incumbent).value();
  const Pairs after =
      smallest_winning_change(lists, before, problem.locate(lists, rival).value(), voters, aims);
  const Election election = hold_election(lists, before, after, aims.ties.value_or(Ties::kLottery));
  const Votes votes = votes_of(election, voters);
  if (votes.lead() <= 0) throw InternalError("a story of a lost vote does not win");
  Section section{voters == Voters::kAgents ? "How it loses a vote of the agents"
                                            : "How it loses a vote of agents and seats"};
  section.paragraphs.push_back(concat(
      "This change wins by ", tally(votes.for_rival, votes.for_incumbent),
      voters == Voters::kAgents || uses_ties(aims)
          ? ""
          : concat(" (agents ", tally(election.agents.for_rival, election.agents.for_incumbent), ", seats ",
                   tally(votes.for_rival - election.agents.for_rival,
                         votes.for_incumbent - election.agents.for_incumbent),
                   ")"),
      ", and everybody else stays put:"));
  std::size_t moves = 0;
  const Bits held_before = bits_of(lists, before);
  const Bits held_after = bits_of(lists, after);
  for (Id agent : below(lists.agents.count())) {
    if (std::string move = tell_move(market, lists, agent, held_before, held_after);
        !move.empty() && ++moves <= kMostMoves) {
      section.points.push_back(std::move(move));
    }
  }
  if (moves > kMostMoves) section.points.push_back(concat("and ", count_of(moves - kMostMoves, "more move")));
  return section;
}

}  // namespace popmatch::detail
