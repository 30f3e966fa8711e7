#include "market/earlier.h"

namespace popmatch::detail {

EarlierPairs earlier_pairs(const MarketData& market, const Aims& aims) {
  if (!aims.from) return {};
  std::vector<IdPair> all;
  std::vector<IdPair> filled;
  for (const EarlierPlacement& placement : *aims.from) {
    const Id agent = market.agent_table().find(placement.agent);
    const Id job = market.job_table().find(placement.job);
    if (agent == kNone || job == kNone) continue;
    all.emplace_back(agent, job);
    if (placement.was_filled) filled.emplace_back(agent, job);
  }
  return {.all = PairSet(std::move(all)), .filled = PairSet(std::move(filled))};
}

}  // namespace popmatch::detail
