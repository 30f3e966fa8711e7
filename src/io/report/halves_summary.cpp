
#include "base/words.h"
#include "report/allocation.h"
#include "report/summaries.h"

namespace popmatch::detail {

Grid main_grid(const HalfIntegralMatching& halves) {
  return {
      "Halves", {{"Agent"}, {"Upper"}, {"Lower"}}, halves.market.agent_count(), [&halves](std::size_t at) {
        const AgentId agent{static_cast<Id>(at)};
        Row row{std::string(halves.market.name(agent))};
        for (const Matching* half : {&halves.upper, &halves.lower}) {
          const auto job = half->job_of(agent);
          row.emplace_back(job ? halves.market.name(*job) : "");
        }
        return row;
      }};
}

Document summarise(const HalfIntegralMatching& halves) {
  Id split = 0;
  for (Id agent : below(halves.market.agent_count())) {
    split += halves.upper.job_of(AgentId{agent}) == halves.lower.job_of(AgentId{agent}) ? 0 : 1;
  }
  Document document{concat("A popular half-integral matching, in which ", count_of(split, "agent"),
                           split == 1 ? " is" : " are", " split.")};
  document.sections.push_back({"",
                               {"Toss a coin between the upper and the lower matching. On average, no "
                                "matching wins a vote of agents and jobs against that."}});
  document.listing = main_grid(halves);
  document.appendix = [&halves] { return Appendix{{}, std::nullopt, {main_grid(halves)}}; };
  document.record = record_of(halves.market, halves.market.warnings(), "half-integral", {});
  return document;
}

}  // namespace popmatch::detail
