#include "popular/branching.h"

#include "audit/witness.h"
#include "market/parts.h"
#include "popmatch/error.h"
#include "popular/deadlock.h"

namespace popmatch::detail {
namespace {

/// In steps, for each unit of `Lists::bulk` and for any part. With this budget, the proofs that all the parts
/// are largest take linear time together, and small parts still finish.
constexpr std::uint64_t kSizeProofStepsPerBulk = 256;
constexpr std::uint64_t kSizeProofStepsPerPart = 10'000;

/// The search only assumes things of agents whose two valid edges are both pairs.
Allowed under_assumptions(const Lists& lists, const ValidEdges& valid,
                          const std::vector<Assumption>& assumed) {
  Allowed allowed(valid, lists.agents.count());
  for (Assumption assumption : assumed) {
    bool is_first_choice = true;
    for (PairId pair : lists.agents.entries(assumption.agent)) {
      if (!valid.pairs[pair]) continue;
      if (is_first_choice != assumption.gets_first_choice) allowed.pairs.clear(pair);
      is_first_choice = false;
    }
  }
  return allowed;
}

/// Halves may differ harmlessly elsewhere, so the search branches nearest to where the witness failed.
Id nearest_split_agent(const Lists& lists, const Placement& upper, const Placement& lower, Id from) {
  Bits seen_agent(lists.agents.count());
  Bits seen_job(lists.jobs.count());
  Array<Id> queue{from};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Id agent = queue[next];
    if (upper[agent] != lower[agent]) return agent;
    for (PairId pair : lists.agents.entries(agent)) {
      if (seen_job[lists.job_of(pair)]) continue;
      seen_job.set(lists.job_of(pair));
      for (SlotId slot : lists.jobs.entries(lists.job_of(pair))) {
        if (!seen_agent[lists.agent_at(slot)]) queue.push_back(lists.agent_at(slot));
        seen_agent.set(lists.agent_at(slot));
      }
    }
  }
  throw InternalError("a symmetric stable matching of the doubled graph has no witness");
}

/// Backtracks to the latest agent whose fallback has not been tried. Returns false if there is none.
bool move_to_next_case(std::vector<Assumption>& assumed) {
  while (!assumed.empty() && !assumed.back().gets_first_choice) assumed.pop_back();
  if (assumed.empty()) return false;
  assumed.back().gets_first_choice = false;
  return true;
}

/// Splits cases until none has an upper half larger than `size`. Returns the tree in preorder: the agent of
/// each split, and `kNone` for each leaf.
std::optional<SizeProof::Splits> split_until_bounded(const Part& part, Id size, Work& work) {
  const Lists& lists = part.lists;
  const ValidEdges valid = find_valid_edges(lists, work);
  const std::uint64_t budget = work.steps() + kSizeProofStepsPerBulk * lists.bulk() + kSizeProofStepsPerPart;
  SizeProof::Splits splits;
  std::vector<Assumption> assumed;
  while (splits.size() + 1 < 2 * Refutation::kMaxCases && work.steps() < budget) {
    const Allowed allowed = under_assumptions(lists, valid, assumed);
    const DoubledGraph graph(lists, &allowed);
    Proposals proposals(graph, work);
    const Placement upper = proposals.run() ? upper_half(lists, proposals) : Placement();
    if (placed_count(upper) <= size) {
      splits.push_back(kNone);
      if (!move_to_next_case(assumed)) return splits;
      continue;
    }
    const Id failed_at = find_witness(lists, upper, work).failed_at;
    if (failed_at == kNone) throw InternalError("a larger fully popular matching was missed");
    const Id agent = nearest_split_agent(lists, upper, lower_half(lists, proposals), failed_at);
    assumed.push_back({.agent = agent, .gets_first_choice = true});
    splits.push_back(part.agents[agent]);
  }
  return std::nullopt;
}

}  // namespace

std::optional<SizeProof> prove_largest(const Lists& lists, const Placement& placement, Work& work) {
  SizeProof proof{false};
  const Allowed allowed(find_valid_edges(lists, work), lists.agents.count());
  const DoubledGraph graph(lists, &allowed);
  Proposals proposals(graph, work);
  proposals.run();
  const Placement upper = upper_half(lists, proposals);
  const Components components = find_components(lists);
  PartCutter cutter(lists);
  for (Id component : below(components.agents.count())) {
    Id size = 0;
    Id bound = 0;
    for (Id agent : components.agents[component]) {
      size += placement[agent] == kNone ? 0 : 1;
      bound += upper[agent] == kNone ? 0 : 1;
    }
    if (size == bound) continue;
    auto splits =
        split_until_bounded(cutter.cut(components.agents[component], components.jobs[component]), size, work);
    if (!splits) return std::nullopt;
    proof.splits.push_back(std::move(*splits));
  }
  return proof;
}

Branching branch_for_fully_popular(const Lists& lists, Work& work, std::uint64_t budget) {
  const ValidEdges valid = find_valid_edges(lists, work);
  Branching search{.complete = true, .proof = Refutation{}};
  std::vector<Assumption> assumed;
  Id largest_possible = 0;
  while (assumed.empty() || work.within(budget)) {
    const Allowed allowed = under_assumptions(lists, valid, assumed);
    const DoubledGraph graph(lists, &allowed);
    Proposals proposals(graph, work);
    if (proposals.run()) {
      Placement upper = upper_half(lists, proposals);
      const Id size = placed_count(upper);
      if (assumed.empty()) largest_possible = size;
      if (!search.best || size > placed_count(search.best->placement)) {
        WitnessSearch witness = find_witness(lists, upper, work);
        if (witness.failed_at != kNone) {
          const Id agent = nearest_split_agent(lists, upper, lower_half(lists, proposals), witness.failed_at);
          assumed.push_back({.agent = agent, .gets_first_choice = true});
          continue;
        }
        search.best = Witnessed{std::move(upper), std::move(witness.witness)};
        search.proof.reset();
        if (size == largest_possible) return search;
      }
    } else if (search.proof && search.proof->cases.size() < Refutation::kMaxCases) {
      search.proof->cases.push_back(find_deadlock(lists, allowed, work).value());
      search.proof->cases.back().assumed = assumed;
    } else {
      search.proof.reset();
    }
    if (!move_to_next_case(assumed)) return search;
  }
  return {.complete = false, .best = std::move(search.best)};
}

}  // namespace popmatch::detail
