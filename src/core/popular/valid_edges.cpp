#include "popular/valid_edges.h"

#include "base/groups.h"
#include "graph/matcher.h"

namespace popmatch::detail {
namespace {

/// The agent's first pair with an open job, or the end of its list.
Id first_open(const Lists& lists, Id agent) {
  PairId pair = lists.agents.start[agent];
  while (pair < lists.agents.start[agent + 1] && lists.seats[lists.agents.other[pair]] == 0) ++pair;
  return pair;
}

/// The jobs that may keep an empty seat must be marked already.
void allow_fallback(const Lists& lists, Id agent, ValidEdges& valid) {
  PairId fallback = kNone;
  for (PairId pair : lists.agents.entries(agent)) {
    if (fallback != kNone && lists.agents.level(pair) != lists.agents.level(fallback)) break;
    if (!valid.may_be_alone[lists.agents.count() + lists.agents.other[pair]]) continue;
    valid.pairs.set(pair);
    fallback = pair;
  }
  if (fallback == kNone) valid.may_be_alone.set(agent);
}

void mark_strict(const Lists& lists, ValidEdges& valid) {
  const Id agents = lists.agents.count();
  Array<Id> first_job(agents, kNone);
  for (Id agent : below(agents)) {
    const Id first = first_open(lists, agent);
    if (first == lists.agents.start[agent + 1]) continue;
    valid.pairs.set(first);
    first_job[agent] = lists.agents.other[first];
  }
  Array<Id> room = lists.seats;
  Bits contested(room.size());
  for (Id job : first_job) {
    if (job == kNone) continue;
    if (room[job] == 0) {
      contested.set(job);
    } else {
      --room[job];
    }
  }
  for (Id job : below(room.size())) {
    if (room[job] > 0) valid.may_be_alone.set(agents + job);
  }
  for (Id agent : below(agents)) {
    if (first_job[agent] == kNone || contested[first_job[agent]]) allow_fallback(lists, agent, valid);
  }
}

/// Take a maximum matching of first choices. An agent or a job is even or odd if an alternating path of such
/// a length leads to it from an unplaced agent or an empty seat. This is the Dulmage-Mendelsohn
/// decomposition.
enum class Parity { kEven, kOdd, kUnreached };

/// Even jobs may keep a seat empty, and even agents may fall back. A first choice is valid unless it joins an
/// odd end to one that is not even.
void mark_tied(const Lists& lists, ValidEdges& valid, Work& work) {
  const Id agents = lists.agents.count();
  BinGraph firsts;
  firsts.room = lists.seats;
  Array<Id> pair_of_reach;
  for (Id agent : below(agents)) {
    const Id first = first_open(lists, agent);
    for (PairId pair : Range{first, lists.agents.start[agent + 1]}) {
      if (lists.agents.level(pair) != lists.agents.level(first)) break;
      if (lists.seats[lists.job_of(pair)] == 0) continue;
      firsts.reach(lists.job_of(pair));
      pair_of_reach.push_back(pair);
    }
    firsts.end_row();
  }
  Matcher matcher(firsts, work);
  matcher.start_greedily();
  matcher.maximise();
  valid.first_choices_matched = matcher.bins();

  const Groups askers = group(lists.jobs.count(), [&](auto emit) {
    for (PairId pair : pair_of_reach) emit(lists.job_of(pair), lists.agent_of(pair));
  });
  Array<Id> even_jobs;
  const auto make_even = [&](Id job) {
    if (!valid.may_be_alone[agents + job]) even_jobs.push_back(job);
    valid.may_be_alone.set(agents + job);
  };
  for (Id job : below(lists.jobs.count())) {
    if (matcher.has_room(job)) make_even(job);
  }
  for (std::size_t next = 0; next < even_jobs.size(); ++next) {
    for (Id agent : askers[even_jobs[next]]) make_even(matcher.bins()[agent]);
  }

  const auto parity = [&](Id job) {
    if (valid.may_be_alone[agents + job]) return Parity::kEven;
    return matcher.reached_bin(job) ? Parity::kOdd : Parity::kUnreached;
  };
  for (Id agent : below(agents)) {
    const bool even = matcher.reached_row(agent);
    for (Id reach : firsts.reaches_of(agent)) {
      if (even || parity(firsts.reaches[reach].first) == parity(matcher.bins()[agent])) {
        valid.pairs.set(pair_of_reach[reach]);
      }
    }
    if (even) allow_fallback(lists, agent, valid);
  }
}

}  // namespace

ValidEdges find_valid_edges(const Lists& lists, Work& work) {
  ValidEdges valid{Bits(lists.pair_count()), Bits(lists.agents.count() + lists.jobs.count()), {}};
  if (lists.agents.has_ties()) {
    mark_tied(lists, valid, work);
  } else {
    mark_strict(lists, valid);
  }
  work.add(lists.bulk());
  return valid;
}

}  // namespace popmatch::detail
