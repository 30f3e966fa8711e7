#include "popular/agent_popular.h"

#include <algorithm>

#include "graph/joined_sets.h"
#include "graph/matcher.h"

namespace popmatch::detail {
namespace {

/// In agents visited. The search for a smaller crowded set only makes a reason easier to read, so it stops
/// here.
constexpr std::size_t kMostVisitsForASmallerCrowd = 100'000;

/// What the agents who may stay unplaced can reach.
enum class Optional { kNothing, kTheirJobs, kJobsOrLastResort };

BinGraph valid_jobs(const Lists& lists, const ValidEdges& valid, Optional optional) {
  BinGraph graph;
  graph.room = lists.seats;
  graph.start.reserve(lists.agents.start.size());
  graph.reaches.reserve(2 * std::size_t{lists.agents.count()});
  if (optional == Optional::kJobsOrLastResort) graph.room.push_back(lists.agents.count());
  for (Id agent : below(lists.agents.count())) {
    if (!valid.may_be_alone[agent] || optional != Optional::kNothing) {
      for (PairId pair : lists.agents.entries(agent)) {
        if (valid.pairs[pair]) graph.reach(lists.agents.other[pair]);
      }
    }
    if (valid.may_be_alone[agent] && optional == Optional::kJobsOrLastResort) graph.reach(lists.jobs.count());
    graph.end_row();
  }
  return graph;
}

Array<Id> augmented(const BinGraph& graph, const Array<Id>& start, Work& work) {
  Matcher matcher(graph, work);
  for (Id agent : below(start.size())) {
    if (start[agent] < graph.room.size()) matcher.put(agent, start[agent]);
  }
  matcher.maximise();
  return matcher.bins();
}

/// The agents that alternating paths reach from one who is left out are a minimal crowded set. Several
/// are tried, within linear work, since a small set is easier to read.
std::optional<Crowded> smallest_crowd(const BinGraph& graph, const Matcher& matcher, Work& work) {
  Crowded best;
  Crowded crowd;
  Array<Id> seen_from;
  std::size_t visits_left = std::min<std::size_t>(2 * graph.reaches.size(), kMostVisitsForASmallerCrowd);
  for (Id root : below(graph.row_count())) {
    if (matcher.bins()[root] != kNone || graph.reaches_of(root).size() == 0) continue;
    ++best.shortfall;
    if (best.shortfall > 1 && visits_left == 0) continue;
    seen_from.resize(graph.room.size(), kNone);
    crowd.agents.assign(1, root);
    crowd.jobs.clear();
    const auto still_smaller = [&] {
      return best.agents.empty() || crowd.agents.size() < best.agents.size();
    };
    for (std::size_t next = 0; next < crowd.agents.size() && still_smaller(); ++next) {
      for (Id reach : graph.reaches_of(crowd.agents[next])) {
        const Id job = graph.reaches[reach].first;
        if (std::exchange(seen_from[job], root) == root) continue;
        crowd.jobs.push_back(job);
        crowd.agents.insert(crowd.agents.end(), matcher.rows_in(job).begin(), matcher.rows_in(job).end());
      }
    }
    visits_left -= std::min(visits_left, crowd.agents.size());
    work.add(crowd.agents.size());
    if (!still_smaller()) continue;
    best.agents.swap(crowd.agents);
    best.jobs.swap(crowd.jobs);
  }
  return best.shortfall == 0 ? std::nullopt : std::optional(std::move(best));
}

/// Each agent's job when all who must be placed are, or the reason that they cannot be.
std::variant<Array<Id>, Crowded> place_those_who_must(const Lists& lists, const ValidEdges& valid,
                                                      Work& work) {
  const BinGraph graph = valid_jobs(lists, valid, Optional::kNothing);
  Matcher matcher(graph, work);
  matcher.start_greedily();
  matcher.maximise();
  if (auto crowded = smallest_crowd(graph, matcher, work)) return std::move(*crowded);
  return matcher.bins();
}

/// With strict lists, a contested job with an empty seat takes one of those who put it first.
void fill_first_choices(const BinGraph& graph, Array<Id>& jobs) {
  Array<Id> empty = graph.room;
  for (Id job : jobs) {
    if (job != kNone) --empty[job];
  }
  for (Id agent : below(jobs.size())) {
    if (jobs[agent] == kNone) continue;
    const Id first = graph.reaches[graph.start[agent]].first;
    if (jobs[agent] == first || empty[first] == 0) continue;
    --empty[first];
    jobs[agent] = first;
  }
}

}  // namespace

bool is_plainly_crowded(const Lists& lists, const ValidEdges& valid, Work& work) {
  JoinedSets parts(lists.jobs.count());
  Array<std::int32_t> spare(lists.seats.begin(), lists.seats.end());
  work.add(lists.bulk());
  for (Id agent : below(lists.agents.count())) {
    if (valid.may_be_alone[agent]) continue;
    Id part = kNone;
    for (PairId pair : lists.agents.entries(agent)) {
      if (!valid.pairs[pair]) continue;
      const Id other = parts.find(lists.job_of(pair));
      if (part != kNone && other != part) {
        spare[other] += spare[part];
        parts.join_into(part, other);
      }
      if (std::exchange(part, other) != kNone) break;
    }
    --spare[part];
  }
  for (Id job : below(spare.size())) {
    if (spare[job] < 0 && parts.find(job) == job) return true;
  }
  return false;
}

std::optional<Crowded> find_crowded(const Lists& lists, const ValidEdges& valid, Work& work) {
  auto outcome = place_those_who_must(lists, valid, work);
  auto* crowded = std::get_if<Crowded>(&outcome);
  return crowded == nullptr ? std::nullopt : std::optional(std::move(*crowded));
}

std::variant<Placement, Crowded> largest_agent_popular(const Lists& lists, Work& work) {
  const ValidEdges valid = find_valid_edges(lists, work);
  auto outcome = place_those_who_must(lists, valid, work);
  if (auto* crowded = std::get_if<Crowded>(&outcome)) return std::move(*crowded);

  // Augmenting never unplaces an agent nor empties a seat, so each step keeps what the last one gained.
  Array<Id> jobs = std::move(std::get<Array<Id>>(outcome));
  if (lists.agents.has_ties()) {
    jobs =
        augmented(valid_jobs(lists, valid, Optional::kJobsOrLastResort), valid.first_choices_matched, work);
  }
  const BinGraph graph = valid_jobs(lists, valid, Optional::kTheirJobs);
  jobs = augmented(graph, jobs, work);
  if (!lists.agents.has_ties()) fill_first_choices(graph, jobs);

  Placement placement(jobs.size());
  for (Id agent : below(jobs.size())) placement[agent] = lists.agents.find(agent, jobs[agent]);
  return placement;
}

}  // namespace popmatch::detail
