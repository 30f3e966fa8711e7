#include "audit/largest.h"

#include <algorithm>

#include "audit/largest.h"
#include "audit/replay.h"
#include "market/parts.h"

namespace popmatch::detail {
namespace {

/// `local` gives each agent's id in the part, and `unplaced` is how many of them the matching leaves out.
template <class Local>
bool every_leaf_is_bounded(const Lists& part, const SizeProof::Splits& splits, Local local, Id unplaced) {
  if (splits.size() >= 2 * Refutation::kMaxCases) return false;
  std::vector<Assumption> assumed;
  for (Id at : below(splits.size())) {
    if (splits[at] != kNone) {
      assumed.push_back({local(splits[at]), true});
      if (assumed.back().agent == kNone) return false;
      continue;
    }
    const std::optional<Bits> left_out = agents_left_out(part, assumed);
    if (left_out) {
      Id count = 0;
      for (Id agent : below(part.agents.count())) count += (*left_out)[agent] ? 1 : 0;
      if (count < unplaced) return false;
    }
    while (!assumed.empty() && !assumed.back().gets_first_choice) assumed.pop_back();
    if (assumed.empty()) return at + 1 == splits.size();
    assumed.back().gets_first_choice = false;
  }
  return false;
}

}  // namespace

bool is_odd_for_the_placed(const Placement& placement, const Witness& witness) {
  for (Id agent : below(placement.size())) {
    if (placement[agent] != kNone && (agent >= witness.size() || witness[agent] == 0)) return false;
  }
  return true;
}

bool offers_bound_the_size(const Lists& lists, const Placement& placement,
                           const std::vector<SizeProof::Splits>& splits) {
  if (placed_count(placement) == placement.size()) return true;
  const std::optional<Bits> left_out = agents_left_out(lists, {});
  if (!left_out) return false;
  Array<Id> open;
  for (Id agent : below(placement.size())) {
    if (placement[agent] == kNone && !(*left_out)[agent]) open.push_back(agent);
  }
  if (open.empty()) return true;

  const Components components = find_components(lists);
  Array<Id> local(placement.size());
  Bits bounded(components.agents.count());
  PartCutter cutter(lists);
  for (const SizeProof::Splits& tree : splits) {
    if (tree.empty() || tree[0] >= placement.size() || bounded[components.of_agent[tree[0]]]) return false;
    const Id component = components.of_agent[tree[0]];
    const Part part = cutter.cut(components.agents[component], components.jobs[component]);
    Id unplaced = 0;
    for (Id at : below(part.agents.size())) {
      local[part.agents[at]] = at;
      unplaced += placement[part.agents[at]] == kNone ? 1 : 0;
    }
    const auto in_part = [&](Id agent) {
      return agent < local.size() && components.of_agent[agent] == component ? local[agent] : kNone;
    };
    if (!every_leaf_is_bounded(part.lists, tree, in_part, unplaced)) return false;
    bounded.set(component);
  }
  return std::all_of(open.begin(), open.end(), [&](Id agent) { return bounded[components.of_agent[agent]]; });
}

}  // namespace popmatch::detail
