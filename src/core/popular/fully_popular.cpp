#include "popular/fully_popular.h"

#include <algorithm>

#include "audit/witness.h"
#include "popmatch/error.h"
#include "popular/algorithm_one.h"
#include "popular/branching.h"
#include "popular/deadlock.h"

namespace popmatch::detail {
namespace {

/// In pairs. Small markets come by the million in experiments, and most have no fully popular matching. Up to
/// this size it pays to look for the reason first.
constexpr Id kMostPairsForReasonFirst = 200;
/// In agents or jobs. Most reasons name fewer, so their lists are allocated once.
constexpr std::size_t kUsualNamesInAReason = 16;
/// In steps, for each unit of `Lists::bulk` and for any part. Once Algorithm 1 has refused, branching only
/// seeks a proof that can be replayed. This budget keeps that linear, and lets small parts finish.
constexpr std::uint64_t kRefutationStepsPerBulk = 64;
constexpr std::uint64_t kRefutationStepsPerPart = 100'000;

Decision none_because(std::optional<Reason> reason) {
  return {.status = Status::kNone, .reason = std::move(reason)};
}

/// The bits are the whole market's agents, and then its jobs.
void name_involved(const Part& whole, const Bits& involved, Reason& reason) {
  reason.agents.reserve(std::min<std::size_t>(whole.agents.size(), kUsualNamesInAReason));
  reason.jobs.reserve(std::min<std::size_t>(whole.jobs.size(), kUsualNamesInAReason));
  for (Id agent : below(whole.agents.size())) {
    if (involved[agent]) reason.agents.push_back(AgentId{agent});
  }
  for (Id job : below(whole.jobs.size())) {
    if (involved[size_of(whole.agents) + job]) reason.jobs.push_back(JobId{job});
  }
}

/// Calls `visit(is_job, id)` with a reference to every id in the proof.
template <class Visit>
void for_each_id(Refutation& proof, Visit visit) {
  for (Deadlock& deadlock : proof.cases) {
    visit(deadlock.stuck.is_job, deadlock.stuck.id);
    for (Assumption& assumption : deadlock.assumed) visit(false, assumption.agent);
    for (Offer& offer : deadlock.offers) {
      visit(offer.from.is_job, offer.from.id);
      if (offer.to != kNone) visit(!offer.from.is_job, offer.to);
    }
  }
}

void renumber_for_whole(const Part& part, Refutation& proof) {
  for_each_id(proof, [&](bool is_job, Id& id) { id = (is_job ? part.jobs : part.agents)[id]; });
}

Reason proved_reason(const Part& part, Refutation proof) {
  Reason reason{proof.cases.size() == 1 ? ReasonKind::kDeadlock : ReasonKind::kSearch};
  renumber_for_whole(part, proof);
  const Id agents = size_of(part.agents);
  Bits involved(agents + part.jobs.size());
  for_each_id(proof, [&](bool is_job, Id id) { involved.set(is_job ? agents + id : id); });
  name_involved(part, involved, reason);
  reason.checkable = true;
  reason.proof = std::make_shared<const Refutation>(std::move(proof));
  return reason;
}

/// The reasons that need no search: a crowded set, or else a deadlock.
std::optional<Reason> direct_reason(const Part& ordered, Work& work) {
  const ValidEdges valid = find_valid_edges(ordered.lists, work);
  if (!ordered.lists.one_seat_each() || is_plainly_crowded(ordered.lists, valid, work)) {
    if (const auto crowded = find_crowded(ordered.lists, valid, work)) {
      return crowded_reason(ordered, *crowded);
    }
  }
  auto deadlock = find_deadlock(ordered.lists, Allowed(valid, ordered.lists.agents.count()), work);
  if (!deadlock) return std::nullopt;
  Refutation proof;
  proof.cases.push_back(std::move(*deadlock));
  return proved_reason(ordered, std::move(proof));
}

Reason reason_from_search(const Part& ordered, const Part& part, std::optional<Refutation> proof) {
  if (proof) {
    renumber_for_whole(part, *proof);
    return proved_reason(ordered, std::move(*proof));
  }
  Reason reason{ReasonKind::kSearch};
  for (Id agent : part.agents) reason.agents.push_back(AgentId{ordered.agents[agent]});
  for (Id job : part.jobs) reason.jobs.push_back(JobId{ordered.jobs[job]});
  return reason;
}

/// Branches only where the proposals do not settle the part, or to find a proof of their refusal.
Branching search_part(const Lists& part, Work& work, std::uint64_t budget) {
  Decision decision = decide_by_proposals(part, work);
  if (decision.status == Status::kFound) return {.complete = true, .best = std::move(decision.found)};
  if (decision.status == Status::kUndecided) return branch_for_fully_popular(part, work, budget);
  const std::uint64_t steps_for_proof = kRefutationStepsPerBulk * part.bulk() + kRefutationStepsPerPart;
  Branching search = branch_for_fully_popular(part, work, work.steps() + steps_for_proof);
  if (search.best) throw InternalError("Algorithm 1 missed a fully popular matching");
  return {.complete = true, .proof = std::move(search.proof)};
}

/// Searches each independent part on its own. One part without a fully popular matching settles it.
Decision search_parts(const Lists& lists, const Part& ordered, Work& work, std::uint64_t budget) {
  const Components components = find_components(ordered.lists);
  PartCutter cutter(ordered.lists);
  Witnessed joined{Placement(lists.agents.count()), Witness(lists.agents.count())};
  bool all_found = true;
  bool complete = true;
  for (Id component : below(components.agents.count())) {
    const Part part = cutter.cut(components.agents[component], components.jobs[component]);
    Branching search = search_part(part.lists, work, budget);
    if (search.complete && !search.best) {
      return none_because(reason_from_search(ordered, part, std::move(search.proof)));
    }
    complete = complete && search.complete;
    all_found = all_found && search.best;
    if (!search.best) continue;
    part.copy_back(search.best->placement, ordered.lists, joined.placement);
    part.copy_back(search.best->witness, joined.witness);
  }
  if (!all_found) return {.status = Status::kUndecided};
  Witnessed found = joined;
  ordered.copy_back(joined.placement, lists, found.placement);
  ordered.copy_back(joined.witness, found.witness);
  return {.status = complete ? Status::kFound : Status::kUndecided, .found = std::move(found)};
}

}  // namespace

Reason crowded_reason(const Part& part, const Crowded& crowded) {
  Reason reason{.kind = ReasonKind::kCrowded, .checkable = true, .shortfall = crowded.shortfall};
  Bits involved(part.agents.size() + part.jobs.size());
  for (Id agent : crowded.agents) involved.set(part.agents[agent]);
  for (Id job : crowded.jobs) involved.set(size_of(part.agents) + part.jobs[job]);
  name_involved(part, involved, reason);
  return reason;
}

Decision decide_by_proposals(const Lists& lists, Work& work) {
  Allowed allowed(find_valid_edges(lists, work), lists.agents.count());
  const DoubledGraph graph(lists, &allowed);
  std::optional<DoubledProposals> proposals(std::in_place, graph, work);
  if (!proposals->run()) return {.status = Status::kNone};
  Placement upper = upper_half(lists, *proposals);
  // Memory peaks while a witness is sought, so the proposals are kept only if Algorithm 1 may go on with
  // them. It holds only for one seat a job, and halves that agree have a witness.
  const bool may_go_on = lists.one_seat_each() && upper != lower_half(lists, *proposals);
  if (!may_go_on) proposals.reset();
  // No fully popular matching is larger than the upper half, so a witness for it ends the matter.
  if (WitnessSearch search = find_witness(lists, upper, work); search.failed_at == kNone) {
    return {.status = Status::kFound,
            .found = Witnessed{std::move(upper), std::move(search.witness)},
            .is_upper_half = true};
  }
  if (!proposals) return {.status = Status::kUndecided};
  const Id most_placed = placed_count(upper);
  upper = Placement();
  std::optional<Witnessed> found = finish_algorithm_one(lists, allowed, *proposals, work).found;
  if (!found) return {.status = Status::kNone};
  const bool is_as_large = placed_count(found->placement) == most_placed;
  return {.status = Status::kFound, .found = std::move(found), .is_upper_half = is_as_large};
}

Decision fully_popular(const Lists& lists, const std::function<const Part&()>& ordered, Work& work,
                       std::uint64_t budget) {
  const bool reason_first = lists.pair_count() <= kMostPairsForReasonFirst;
  if (reason_first) {
    if (auto reason = direct_reason(ordered(), work)) return none_because(std::move(reason));
  }
  Decision decision = decide_by_proposals(lists, work);
  if (decision.status == Status::kFound) return decision;
  if (decision.status == Status::kNone && !reason_first) {
    if (auto reason = direct_reason(ordered(), work)) return none_because(std::move(reason));
  }
  return search_parts(lists, ordered(), work, budget);
}

}  // namespace popmatch::detail
