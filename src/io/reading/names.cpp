#include "reading/names.h"

#include "bytes/unicode.h"
#include "market/market_data.h"
#include "market/named_lists.h"

namespace popmatch::detail {

std::vector<Pair> find_pairs(const Market& market, const NamedPairs& names, const Setting& what) {
  if (names.empty()) return {};
  const MarketData& data = data_of(market);
  NameFinder agents(data.agent_table(), name_key);
  NameFinder jobs(data.job_table(), name_key);
  std::vector<Pair> pairs;
  for (const auto& [agent, job] : names) {
    const Pair pair{AgentId{agents.find(agent)}, JobId{jobs.find(job)}};
    if (id_of(pair.agent) == kNone) {
      throw Error(
          concat(what, ": unknown agent ", in_quotes(agent), suggest_nearest(data.agent_names, agent)));
    }
    if (id_of(pair.job) == kNone) {
      throw Error(concat(what, ": unknown job ", in_quotes(job), suggest_nearest(data.job_names, job)));
    }
    pairs.push_back(pair);
  }
  return pairs;
}

}  // namespace popmatch::detail
